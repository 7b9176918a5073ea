package io.sysrel.core.internal.posterior;

import io.sysrel.core.internal.crash.CrashRegion;
import io.sysrel.core.internal.emulator.ErrorModel;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Columns;
import io.sysrel.core.internal.space.Space.Slots;
import io.sysrel.core.internal.space.Space.Standard;
import io.sysrel.core.internal.surrogate.Surrogate;
import io.sysrel.core.internal.surrogate.kriging.Prediction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of the learned quantities at each of a block of points. At one point the calls of a model have
 * correlated errors, since they share a surrogate. Different points, and different surrogates, are drawn independently.
 */
public final class JointPrediction {
    /** {@code tanh(0.85 e)} of a standard normal e is close to uniform on (-1, 1). */
    private static final double UNIFORM_SLOPE = 0.85;

    /** @param clearance from crashed runs, where the interval covers those by a bound of its own */
    record Member(int slot, Prediction prediction, double @Nullable [] clearance) {}

    /** Calls that share a surrogate; {@code factor[a][b]} holds each point's Cholesky factor of their covariance. */
    private record Group(Surrogate surrogate, int[] slots, double[][] means, double[][][] factor) {}

    private final ErrorModel errorModel;
    private final Columns<Slots> medians;
    private final int[] survivals;
    private final int count;
    private final List<Group> groups = new ArrayList<>();

    /** Starts from the inputs and the survival slots; {@link #add} fills in the rest. */
    JointPrediction(ErrorModel errorModel, Columns<Slots> medians, int[] survivals) {
        this.errorModel = errorModel;
        this.medians = medians;
        this.survivals = survivals;
        count = medians.count();
    }

    void add(Surrogate surrogate, List<Member> members) {
        double[][][] factor = cholesky(members.stream().map(Member::prediction).toList());
        for (int a = 0; a < members.size(); a++) {
            Member member = members.get(a);
            medians.values()[member.slot()] =
                    surrogate.parameters().warp().invert(member.prediction().mean());
            double[] clearance = member.clearance();
            // Where the crash bound covers a call, the surrogate's doubt would be counted twice and never be removed.
            for (int s = 0; clearance != null && s < count; s++) {
                for (int b = 0; b <= a && clearance[s] < CrashRegion.CLEAR; b++) {
                    factor[a][b][s] = 0;
                }
            }
        }
        groups.add(new Group(
                surrogate,
                members.stream().mapToInt(Member::slot).toArray(),
                members.stream().map(member -> member.prediction().mean()).toArray(double[][]::new),
                factor));
    }

    /** One small factorisation for each point, with the points in the inner loop so that it vectorises. */
    private double[][][] cholesky(List<Prediction> calls) {
        double[][][] factor = new double[calls.size()][calls.size()][];
        for (int a = 0; a < calls.size(); a++) {
            double[] variance = calls.get(a).variance();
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
        double[][] drawn = medians.values().clone();
        for (Group group : groups) {
            double[][] errors = new double[group.slots().length][];
            for (int a = 0; a < errors.length; a++) {
                errors[a] = errorModel.errors(
                        errorVariables.get(group.slots()[a]),
                        count,
                        group.surrogate().degreesOfFreedom());
                double[] values = group.means()[a].clone();
                for (int b = 0; b <= a; b++) {
                    Vectors.addProduct(values, 1, group.factor()[a][b], errors[b], count);
                }
                drawn[group.slots()[a]] = group.surrogate().parameters().warp().invert(values);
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
}
