package io.sysrel.core.internal.runs.design;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.system.BlackBox;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.jspecify.annotations.Nullable;

/**
 * The centre, and a Plackett-Burman (1946) design about it: between d + 1 and about d + 4 runs, in each of which every
 * input lies in one tail or the other. No design so small gives a plane more precisely. It also surrounds the inputs far
 * out in all directions, as the search for hidden modes needs, without taking any one input to an extreme.
 *
 * @param unseen the probability beyond which the checks will not search, if that is known in advance
 */
public record TwoLevelDesign(@Nullable Double unseen) implements InitialDesign {
    /** The normal score of the two levels: a common target for the reliability index in design codes. */
    public static final double LEVEL = 3.5;

    /**
     * With many inputs the levels come in, so that the runs lie at {@code LEVEL sqrt(SPREAD d / ln(d + 1))}. There they
     * just pass the distance {@code LEVEL} in nearly all directions.
     */
    private static final double SPREAD = 1.7;

    /** With every input further out than this at once, too many runs would crash. */
    private static final double FURTHEST_LEVEL = 4;

    /** Levels go out by a random share up to this. Otherwise a simple function would repeat values, as if it rounded. */
    private static final double JITTER = 0.06;

    /** A composite number passes as prime once in two to this power. */
    private static final int CERTAINTY = 100;

    /** Kept, since an asynchronous study asks for the size after every event. */
    private static final Map<Integer, Integer> ORDERS = new ConcurrentHashMap<>();

    @Override
    public int size(BlackBox box) {
        return box.dimension() == 0
                ? 1
                : 1 + ORDERS.computeIfAbsent(box.dimension() + 1, least -> hadamard(least).length);
    }

    @Override
    public Rows<Physical> points(BlackBox box, Seed seed) {
        int d = box.dimension();
        int[][] signs = hadamard(d + 1);
        UniformRandomProvider random = seed.uniform();
        // The first column is constant.
        int[] columns = d == 0 ? new int[0] : new PermutationSampler(random, signs.length - 1, d).sample();
        double level = level(box);
        double[] levels = Vectors.of(d, i -> random.nextBoolean() ? level : -level);
        return Rows.of(
                size(box),
                k -> box.inputsAt(
                        Vectors.of(
                                d,
                                i -> k == 0
                                        ? 0
                                        : signs[k - 1][1 + columns[i]]
                                                * levels[i]
                                                * (1 + JITTER * random.nextDouble())),
                        k));
    }

    /** The usual level, or the one that the checks will ask of every tail if that is a little further out. */
    private double level(BlackBox box) {
        double usual = LEVEL * Math.sqrt(Math.min(1, SPREAD / Math.log(box.dimension() + 1.0)));
        double asked = unseen == null
                ? usual
                : ReliabilityIndex.of(unseen / box.calls().size());
        return asked <= FURTHEST_LEVEL ? Math.max(usual, asked) : usual;
    }

    /** The smallest Hadamard matrix of at least this order that Paley's and Sylvester's constructions give. */
    static int[][] hadamard(int least) {
        for (int order = least; ; order++) {
            Optional<int[][]> matrix = ofOrder(order);
            if (matrix.isPresent()) {
                return matrix.get();
            }
        }
    }

    private static Optional<int[][]> ofOrder(int order) {
        if (order == 1) {
            return Optional.of(new int[][] {{1}});
        }
        int half = order / 2;
        if (order % 4 == 0 && BigInteger.valueOf(order - 1).isProbablePrime(CERTAINTY)) {
            IntBinaryOperator sign = quadraticSign(order - 1);
            return Optional.of(matrix(order, (i, j) -> i == j && i > 0 ? -1 : sign.applyAsInt(i, j)));
        }
        if (order % 8 == 4 && BigInteger.valueOf(half - 1).isProbablePrime(CERTAINTY)) {
            IntBinaryOperator sign = quadraticSign(half - 1);
            IntBinaryOperator entry = (i, j) -> i / 2 == j / 2
                    ? (i % 2 + j % 2 == 0 ? 1 : -1)
                    : sign.applyAsInt(i / 2, j / 2) * (i % 2 + j % 2 == 2 ? -1 : 1);
            return Optional.of(matrix(order, (i, j) -> entry.applyAsInt(i, j) * entry.applyAsInt(i, 0)));
        }
        return order % 2 == 1
                ? Optional.empty()
                : ofOrder(half)
                        .map(h -> matrix(order, (i, j) -> (i >= half && j >= half ? -1 : 1) * h[i % half][j % half]));
    }

    /** Whether {@code j - i} is a square modulo a prime, as 1 or -1, within a border of ones. */
    private static IntBinaryOperator quadraticSign(int prime) {
        BitSet squares = new BitSet();
        IntStream.range(1, prime).forEach(k -> squares.set((int) ((long) k * k % prime)));
        return (i, j) -> i == 0 || j == 0 || squares.get(Math.floorMod(j - i, prime)) ? 1 : -1;
    }

    private static int[][] matrix(int order, IntBinaryOperator entry) {
        return IntStream.range(0, order)
                .mapToObj(i -> IntStream.range(0, order)
                        .map(j -> entry.applyAsInt(i, j))
                        .toArray())
                .toArray(int[][]::new);
    }
}
