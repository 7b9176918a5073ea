package io.sysrel.core.internal.response;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.surrogate.Prediction;
import io.sysrel.core.internal.surrogate.Surrogate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The joint distribution of the learned quantities at each of a block of samples. Columns are indexed by slot. */
public final class Belief {

    /**
     * Errors follow Student's t out to this normal score and grow in proportion beyond it. Further out, the t
     * distribution would spend runs on one-in-a-million doubts about the bulk, which no 95% interval covers anyway.
     */
    private static final double HEAVY_UNTIL = 2.5;

    /** @param clearance from crashed runs, where the interval covers those by a bound of its own */
    record Member(int slot, Prediction prediction, double @Nullable [] clearance) {}

    /** Calls that share a surrogate; {@code factor[a][b]} holds each sample's Cholesky factor of their covariance. */
    private record Group(Surrogate surrogate, int[] slots, double[][] means, double[][][] factor) {}

    private final Settings settings;
    private final double[][] medians;
    private final int[] survivals;
    private final int count;
    private final List<Group> groups = new ArrayList<>();

    Belief(Settings settings, double[][] certain, int[] survivals, int count) {
        this.settings = settings;
        this.medians = certain;
        this.survivals = survivals;
        this.count = count;
    }

    void add(Surrogate surrogate, List<Member> members) {
        int size = members.size();
        double[][][] factor = new double[size][size][];
        for (int a = 0; a < size; a++) {
            Prediction prediction = members.get(a).prediction();
            medians[members.get(a).slot()] = surrogate.parameters().warp().invert(prediction.mean());
            double[] variance = prediction.variance();
            for (int b = 0; b <= a; b++) {
                double[] entry =
                        a == b ? variance : prediction.covariance(members.get(b).prediction());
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
        for (int a = 0; a < size; a++) {
            double[] clearance = members.get(a).clearance();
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

    public double[][] medians() {
        return medians;
    }

    /** The slots under one draw of the surrogates, from a standard normal column for each learned slot. */
    public double[][] draw(double[][] noise) {
        double[][] drawn = medians.clone();
        for (Group group : groups) {
            double[][] errors = new double[group.slots().length][];
            for (int a = 0; a < errors.length; a++) {
                double[] normal = noise[group.slots()[a]];
                errors[a] = settings.method() == Settings.Method.PAPER
                        ? normal
                        : student(normal, group.surrogate().freedom());
                double[] values = group.means()[a].clone();
                for (int b = 0; b <= a; b++) {
                    Vectors.addProduct(values, 1, group.factor()[a][b], errors[b], count);
                }
                drawn[group.slots()[a]] = group.surrogate().parameters().warp().invert(values);
            }
        }
        for (int slot : survivals) {
            // The edge of a crashed region lies anywhere between the two runs: this is close to uniform on (-1, 1).
            drawn[slot] = Vectors.of(count, s -> medians[slot][s] + Math.tanh(0.85 * noise[slot][s]));
        }
        return drawn;
    }

    /** Normal scores to Student's t, by the inverse of Wallace's (1959) approximation. */
    private double[] student(double[] normal, int freedom) {
        double nu = Math.max(3, freedom);
        double rate = (nu - 1.5) / ((nu - 1) * (nu - 1));
        double[] t = new double[count];
        for (int s = 0; s < count; s++) {
            double square = Math.max(1e-3, Math.min(HEAVY_UNTIL * HEAVY_UNTIL, normal[s] * normal[s]));
            t[s] = normal[s] * Math.sqrt(nu * (Math.exp(rate * square) - 1) / square);
        }
        return t;
    }
}
