package io.sysrel.core.probability;

import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * Named random inputs, with copulas over disjoint blocks of them. Immutable and safe to share between threads.
 *
 * <p>Three spaces meet here: independent standard normals {@code u}, the dependent normal scores {@code z =
 * Phi^-1(F(x))}, and the physical values {@code x}. Columns are indexed {@code [input][sample]}, and the columns written
 * must not be the columns read.
 */
public final class JointDistribution {

    private final List<String> names;
    private final List<Marginal> marginals;
    private final List<Block> blocks;
    private final boolean[] dependent;
    private final Map<Integer, Conditional> conditionals;

    /** The distribution of an input, from the values of earlier ones. */
    private record Conditional(int[] given, Function<double[], Marginal> distribution) {
        /** Empty where those values make no distribution. */
        Optional<Marginal> at(IntToDoubleFunction value) {
            double[] values = Vectors.of(given.length, k -> value.applyAsDouble(given[k]));
            try {
                return Optional.of(distribution.apply(values));
            } catch (IllegalArgumentException outOfRange) {
                return Optional.empty();
            }
        }
    }

    private record Block(int[] inputs, Copula copula) {
        double[][] select(double[][] columns) {
            double[][] selected = new double[inputs.length][];
            Arrays.setAll(selected, k -> columns[inputs[k]]);
            return selected;
        }
    }

    private JointDistribution(Builder builder) {
        this.names = List.copyOf(builder.names);
        this.marginals = List.copyOf(builder.marginals);
        this.blocks = List.copyOf(builder.blocks);
        this.conditionals = Map.copyOf(builder.conditionals);
        this.dependent = new boolean[names.size()];
        blocks.forEach(block -> Arrays.stream(block.inputs).forEach(input -> dependent[input] = true));
    }

    /** Starts a distribution with no inputs. */
    public static Builder builder() {
        return new Builder();
    }

    /** The inputs' names, in order. */
    public List<String> names() {
        return names;
    }

    /** The inputs' marginals, in order. A conditional input has the one that holds at the medians of those it is given. */
    public List<Marginal> marginals() {
        return marginals;
    }

    /** The indices of the inputs that an input's distribution is conditional on; none for most. */
    public int[] given(int input) {
        Conditional conditional = conditionals.get(input);
        return conditional == null ? new int[0] : conditional.given().clone();
    }

    /** An input's marginal at these values, by index, of those it is {@link #given}; empty where they make none. */
    public Optional<Marginal> marginalAt(int input, IntToDoubleFunction values) {
        Conditional conditional = conditionals.get(input);
        return conditional == null ? Optional.of(marginals.get(input)) : conditional.at(values);
    }

    /** The number of inputs. */
    public int dimension() {
        return names.size();
    }

    /** The input indices of each dependent block, in the order of its Rosenblatt map. */
    public List<int[]> blocks() {
        return blocks.stream().map(block -> block.inputs.clone()).toList();
    }

    /** The copula of each of those blocks. */
    public List<Copula> copulas() {
        return blocks.stream().map(Block::copula).toList();
    }

    /** The physical point of a point in standard normal space. */
    public double[] toPhysical(double[] u) {
        requireDimension(u);
        double[][] from = new double[u.length][];
        Arrays.setAll(from, k -> new double[] {u[k]});
        double[][] to = new double[u.length][1];
        toPhysical(from, to, 1);
        double[] x = new double[u.length];
        Arrays.setAll(x, k -> to[k][0]);
        return x;
    }

    /** The inverse of {@link #toPhysical(double[])}; not finite for a point that is not inside the support. */
    public double[] toStandard(double[] x) {
        requireDimension(x);
        double[] u = new double[x.length];
        Arrays.setAll(
                u,
                k -> marginalAt(k, other -> x[other])
                        .map(marginal -> marginal.toStandard(x[k]))
                        .orElse(Double.NaN));
        for (Block block : blocks) {
            double[] independent = block.copula.toIndependent(
                    Arrays.stream(block.inputs).mapToDouble(k -> u[k]).toArray());
            for (int k = 0; k < independent.length; k++) {
                u[block.inputs[k]] = independent[k];
            }
        }
        return u;
    }

    /** Writes the normal scores of the first {@code count} samples. */
    public void toScores(double[][] u, double[][] z, int count) {
        for (int k = 0; k < dependent.length; k++) {
            if (!dependent[k]) {
                System.arraycopy(u[k], 0, z[k], 0, count);
            }
        }
        couple(u, z, count);
    }

    /** Writes the physical values of the first {@code count} samples. */
    public void toPhysical(double[][] u, double[][] x, int count) {
        couple(u, x, count);
        for (int k = 0; k < dependent.length; k++) {
            fromScores(k, dependent[k] ? x[k] : u[k], x, count);
        }
    }

    /** Writes one input's column of {@code x} from its scores. The columns of those it is {@link #given} must be there. */
    public void fromScores(int input, double[] z, double[][] x, int count) {
        Conditional conditional = conditionals.get(input);
        if (conditional == null) {
            marginals.get(input).fromStandard(z, x[input], count);
            return;
        }
        for (int s = 0; s < count; s++) {
            int sample = s;
            x[input][s] = conditional
                    .at(other -> x[other][sample])
                    .map(marginal -> Untabulated.quantile(marginal, z[sample]))
                    .orElse(Double.NaN);
        }
    }

    private void couple(double[][] u, double[][] z, int count) {
        for (Block block : blocks) {
            block.copula.toScores(block.select(u), block.select(z), count);
        }
    }

    private void requireDimension(double[] point) {
        if (point.length != dimension()) {
            throw new IllegalArgumentException("a point must have " + dimension() + " values; got " + point.length);
        }
    }

    /** Collects inputs, then the copulas that join them. */
    public static final class Builder {
        private final List<String> names = new ArrayList<>();
        private final List<Marginal> marginals = new ArrayList<>();
        private final List<Block> blocks = new ArrayList<>();

        private final Map<Integer, Conditional> conditionals = new HashMap<>();

        private Builder() {}

        /** Adds an input, independent of the others unless a copula names it. */
        public Builder input(String name, Marginal marginal) {
            if (names.contains(name)) {
                throw new IllegalArgumentException("there is already an input named " + name);
            }
            names.add(name);
            marginals.add(marginal);
            return this;
        }

        /**
         * Adds an input whose distribution depends on the values of inputs that were added before. Its normal score is that
         * under this conditional distribution.
         *
         * @param distribution receives those values in the order of {@code given}, on any thread. Where it throws {@link
         *     IllegalArgumentException} the input is NaN; at the medians it must not.
         */
        public Builder input(String name, List<String> given, Function<double[], Marginal> distribution) {
            for (String other : given) {
                if (!names.contains(other)) {
                    throw new IllegalArgumentException(name + " is given " + other + ", which is not an earlier input");
                }
            }
            int[] indices = given.stream().mapToInt(names::indexOf).toArray();
            input(
                    name,
                    distribution.apply(Vectors.of(
                            indices.length, k -> marginals.get(indices[k]).fromStandard(0))));
            if (indices.length > 0) {
                conditionals.put(names.size() - 1, new Conditional(indices, distribution));
            }
            return this;
        }

        /** Joins inputs that were added before and belong to no other copula. */
        public Builder dependence(Copula copula, List<String> inputs) {
            if (inputs.size() != copula.dimension()) {
                throw new IllegalArgumentException(
                        "inputs must number " + copula.dimension() + " for this copula; got " + inputs.size());
            }
            int[] indices = inputs.stream().mapToInt(names::indexOf).toArray();
            for (int k = 0; k < indices.length; k++) {
                int index = indices[k];
                if (index < 0) {
                    throw new IllegalArgumentException("inputs names " + inputs.get(k) + ", which is not an input");
                }
                if (inputs.indexOf(inputs.get(k)) != k
                        || blocks.stream().anyMatch(b -> Arrays.stream(b.inputs).anyMatch(i -> i == index))) {
                    throw new IllegalArgumentException(
                            "inputs names " + inputs.get(k) + " again; an input may be in one copula, once");
                }
            }
            blocks.add(new Block(indices, copula));
            return this;
        }

        /** The distribution. */
        public JointDistribution build() {
            return new JointDistribution(this);
        }
    }
}
