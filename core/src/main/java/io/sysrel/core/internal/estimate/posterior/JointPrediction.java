package io.sysrel.core.internal.estimate.posterior;

import io.sysrel.core.internal.emulator.ErrorModel;
import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.runs.crash.CrashRegion;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of the learned quantities at each of a block of points. At one point the calls of a model have
 * correlated errors, since they share a surrogate. Different points, and different surrogates, are drawn independently.
 */
public final class JointPrediction {
    /** {@code tanh(0.85 e)} of a standard normal e is close to uniform on (-1, 1). */
    private static final double UNIFORM_SLOPE = 0.85;

    /**
     * A gate errs by at most so many standard deviations. Its true posterior is cut off at each run, and the Gaussian that
     * stands for it is not: a tail would leave a percent of doubt even among runs that all agree, and no run could end it.
     */
    private static final double GATE_REACH = 2.2;

    /**
     * One call of a group.
     *
     * @param mean the warped mean, plus each point's noise
     * @param clearance from runs that gave no answer, if there are any
     */
    record Member(int slot, Prediction prediction, double[] mean, double @Nullable [] clearance) {}

    /** Calls that share a surrogate; {@code factor[a][b]} holds each point's Cholesky factor of their covariance. */
    private record Group(
            Surrogate surrogate,
            boolean gate,
            int[] slots,
            double[][] means,
            double[][][] factor,
            double[][] deviations) {}

    private final ErrorModel errorModel;
    private final Columns<Slots> medians;
    private final int[] survivals;
    private final UnaryOperator<Columns<Slots>> carry;
    private final int count;
    private final List<Group> groups = new ArrayList<>();

    /** Starts from the inputs and the survival slots; {@link #add} fills in the rest. */
    JointPrediction(
            ErrorModel errorModel, Columns<Slots> medians, int[] survivals, UnaryOperator<Columns<Slots>> carry) {
        this.errorModel = errorModel;
        this.medians = medians;
        this.survivals = survivals;
        this.carry = carry;
        count = medians.count();
    }

    /** @param gate whether only its sign has been observed */
    void add(Surrogate surrogate, boolean gate, List<Member> members) {
        double[][][] factor =
                cholesky(surrogate, members.stream().map(Member::prediction).toList());
        for (int a = 0; a < members.size(); a++) {
            Member member = members.get(a);
            medians.values()[member.slot()] = surrogate.outputs(member.mean());
            double[] clearance = member.clearance();
            // Where the crash bound covers a call, the surrogate's variance would be counted twice and never be
            // removed.
            for (int s = 0; clearance != null && s < count; s++) {
                for (int b = 0; b <= a && clearance[s] < CrashRegion.CLEAR; b++) {
                    factor[a][b][s] = 0;
                }
            }
        }
        groups.add(new Group(
                surrogate,
                gate,
                members.stream().mapToInt(Member::slot).toArray(),
                members.stream().map(Member::mean).toArray(double[][]::new),
                factor,
                IntStream.range(0, factor.length)
                        .mapToObj(a -> rowLengths(factor[a], a + 1))
                        .toArray(double[][]::new)));
    }

    private double[] rowLengths(double[][] row, int entries) {
        double[] squares = new double[count];
        for (int b = 0; b < entries; b++) {
            Vectors.addProduct(squares, 1, row[b], row[b], count);
        }
        return Vectors.of(count, s -> Math.sqrt(squares[s]));
    }

    /** One small factorisation for each point, with the points in the inner loop so that it vectorises. */
    private double[][][] cholesky(Surrogate surrogate, List<Prediction> calls) {
        double[][][] factor = new double[calls.size()][calls.size()][];
        for (int a = 0; a < calls.size(); a++) {
            double[] variance = surrogate.reducibleVariance(calls.get(a));
            for (int b = 0; b <= a; b++) {
                double[] entry = a == b ? variance : calls.get(a).covariance(calls.get(b));
                for (int c = 0; c < b; c++) {
                    Vectors.addProduct(entry, -1, factor[a][c], factor[b][c], count);
                }
                for (int s = 0; s < count; s++) {
                    if (a == b) {
                        entry[s] = Math.sqrt(Math.max(0, entry[s]));
                    } else {
                        // Rounding over a tiny pivot must not give a call more variance than it has.
                        double most = Math.sqrt(variance[s]);
                        entry[s] =
                                factor[b][b][s] > 0 ? Math.max(-most, Math.min(most, entry[s] / factor[b][b][s])) : 0;
                    }
                }
                factor[a][b] = entry;
            }
        }
        return factor;
    }

    public Columns<Slots> medians() {
        return medians;
    }

    /** The slots under one draw, from the error variable of each learned slot. */
    public Columns<Slots> draw(Columns<Standard> errorVariables) {
        return carried(drawApart(errorVariables));
    }

    /** The same before any error is {@link #carried}: each quantity has only that of its own surrogate. */
    public Columns<Slots> drawApart(Columns<Standard> errorVariables) {
        return draw(errorVariables, true);
    }

    /** Slots that each hold their median or a draw apart, with their errors passed on to the calls that they feed. */
    public Columns<Slots> carried(Columns<Slots> apart) {
        return carry.apply(apart);
    }

    private Columns<Slots> draw(Columns<Standard> errorVariables, boolean correlate) {
        double[][] drawn = medians.values().clone();
        for (Group group : groups) {
            double[][] errors = new double[group.slots().length][];
            for (int a = 0; a < errors.length; a++) {
                errors[a] = group.gate()
                        ? gateErrors(errorVariables.get(group.slots()[a]))
                        : errorModel.errors(
                                errorVariables.get(group.slots()[a]),
                                count,
                                group.surrogate().degreesOfFreedom());
                double[] values = group.means()[a].clone();
                if (correlate) {
                    for (int b = 0; b <= a; b++) {
                        Vectors.addProduct(values, 1, group.factor()[a][b], errors[b], count);
                    }
                } else {
                    Vectors.addProduct(values, 1, group.deviations()[a], errors[a], count);
                }
                drawn[group.slots()[a]] = group.surrogate().outputs(values);
            }
        }
        for (int slot : survivals) {
            // The edge of a crashed region lies anywhere between a crashed run and a completed one.
            drawn[slot] = Vectors.of(
                    count,
                    s -> medians.get(slot)[s]
                            + Math.tanh(UNIFORM_SLOPE * errorVariables.get(slot)[s]));
        }
        return new Columns<>(drawn, count);
    }

    /** Normal up to about one and a half, and then levelling off. */
    private double[] gateErrors(double[] normal) {
        return Vectors.of(count, s -> {
            double square = Math.pow(normal[s] / GATE_REACH, 2);
            return normal[s] / Math.sqrt(Math.sqrt(Math.sqrt(1 + Math.pow(square * square, 2))));
        });
    }

    /** The same, from error variables that already have the correlation that is wanted of them. */
    public Columns<Slots> drawAsCorrelated(Columns<Standard> errorVariables) {
        return carried(draw(errorVariables, false));
    }
}
