package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.response.Belief;
import io.sysrel.core.internal.response.BlackBox;
import io.sysrel.core.internal.response.Layout;
import io.sysrel.core.internal.response.Part;
import io.sysrel.core.internal.response.SystemView;
import io.sysrel.core.internal.system.Call;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The paper's two scores of a point: the deviation number U_sys, and the total Sobol' index of each black box. */
final class Deviation {

    /** Stands for the infinite U_sys of a point where nothing is uncertain. */
    static final double CERTAIN = 1e9;

    static final int FINE_PAIRS = 128;
    private static final int SOBOL_DRAWS = 1024;

    private final Layout layout;
    private final Part system;
    private final int[] learned;
    private final Seed seed;

    Deviation(SystemView view, Analysis analysis) {
        this.layout = analysis.layout();
        this.system = view.whole();
        this.learned = system.learned();
        this.seed = analysis.seed("deviation");
    }

    /**
     * {@code U_sys = |mean| / deviation} of the system over draws from the surrogates. All points share the draws, so that
     * their ranking is not noise, and each draw is also taken mirrored.
     */
    double[] uSys(double[][] points, int pairs) {
        double[] result = new double[points.length];
        Parallel.blocks(points.length, (from, to) -> {
            int count = to - from;
            Belief belief = system.belief(
                    Vectors.columns(points, from, to, layout.inputs().dimension()), count);
            double[] median = system.value(belief.medians(), count);
            double[] sum = new double[count];
            double[] squares = new double[count];
            double[][] noise = new double[layout.slotCount()][];
            for (int draw = 0; draw < 2 * pairs; draw++) {
                double[] errors = seed.and(draw / 2).normals(learned.length);
                for (int k = 0; k < learned.length; k++) {
                    noise[learned[k]] = Vectors.filled(count, draw % 2 == 0 ? errors[k] : -errors[k]);
                }
                double[] gap = system.value(belief.draw(noise), count);
                Vectors.add(gap, -1, median, count);
                Vectors.add(sum, 0.5 / pairs, gap, count);
                Vectors.addProduct(squares, 0.5 / pairs, gap, gap, count);
            }
            for (int s = 0; s < count; s++) {
                double u = Math.abs(median[s] + sum[s]) / Math.sqrt(squares[s] - sum[s] * sum[s]);
                result[from + s] = u < CERTAIN ? u : CERTAIN;
            }
        });
        return result;
    }

    /** The scores of a point, where the call to run is already chosen. */
    Proposal describe(double[] u, int box, Call call) {
        return proposal(u, box, call, indices(u).byBox());
    }

    /** The call to run at a point: of the black box with the largest total index, the call that moves the system most. */
    Optional<Proposal> propose(double[] u) {
        Indices indices = indices(u);
        double[] byBox = indices.byBox();
        int box = Vectors.order(byBox.length, b -> -byBox[b])[0];
        if (!(byBox[box] > 0)) {
            return Optional.empty();
        }
        List<Call> calls = layout.boxes().get(box).calls();
        double[] byCall = indices.of(calls.stream()
                .map(call -> Arrays.stream(learned)
                        .filter(slot -> layout.quantity(slot).call().equals(call))
                        .toArray())
                .toList());
        return Optional.of(proposal(u, box, calls.get(Vectors.order(byCall.length, c -> -byCall[c])[0]), byBox));
    }

    private Proposal proposal(double[] u, int box, Call call, double[] byBox) {
        List<BlackBox> boxes = layout.boxes();
        Point point = new Point(
                boxes.get(box).name(), call.argumentsAt(layout.inputs().toPhysical(u)), Purpose.ENRICHMENT);
        return new Proposal(
                point,
                uSys(new double[][] {u}, FINE_PAIRS)[0],
                IntStream.range(0, boxes.size())
                        .mapToObj(b -> new Proposal.SobolIndex(boxes.get(b).name(), byBox[b]))
                        .toList());
    }

    private Indices indices(double[] u) {
        double[][] repeated = Arrays.stream(u)
                .mapToObj(value -> Vectors.filled(SOBOL_DRAWS, value))
                .toArray(double[][]::new);
        Belief belief = system.belief(repeated, SOBOL_DRAWS);
        return new Indices(belief.draw(noise("a")), belief.draw(noise("b")));
    }

    private double[][] noise(String sample) {
        double[][] noise = new double[layout.slotCount()][];
        for (int slot : learned) {
            noise[slot] = seed.and(sample).and(slot).normals(SOBOL_DRAWS);
        }
        return noise;
    }

    /** Two independent samples of the learned quantities at one point. */
    private final class Indices {

        private final double[][] a;
        private final double[][] b;

        Indices(double[][] a, double[][] b) {
            this.a = a;
            this.b = b;
        }

        double[] of(List<int[]> groups) {
            return Sobol.total(columns -> system.value(columns, SOBOL_DRAWS), a, b, groups);
        }

        /** The calls of one black box have correlated errors, so they form one group. */
        double[] byBox() {
            return of(IntStream.range(0, layout.boxes().size())
                    .mapToObj(box -> Arrays.stream(learned)
                            .filter(slot -> layout.quantity(slot).box() == box)
                            .toArray())
                    .toList());
        }
    }
}
