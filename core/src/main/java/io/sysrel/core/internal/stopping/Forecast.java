package io.sysrel.core.internal.stopping;

import java.util.List;
import java.util.Optional;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * How many more runs a study will need, if its error goes on falling as a power of their number.
 *
 * @param runs so far
 * @param error the fitted one at that number
 * @param power the error falls as the runs to minus this
 */
public record Forecast(int runs, double error, double power) {
    /** Noise alone lets an error fall as the root of the runs, and a smooth function hardly faster than the sixth power. */
    private static final double SLOWEST = 0.5;

    private static final double FASTEST = 6;

    /** Fewer iterations than this show no trend. */
    private static final int FEWEST = 4;

    /**
     * From the iterations in the later half of the runs; empty while those are too few.
     *
     * @param runs how many had been made at each iteration
     * @param errors and the error then, in any measure
     */
    public static Optional<Forecast> of(List<Integer> runs, List<Double> errors) {
        int now = runs.isEmpty() ? 0 : runs.get(runs.size() - 1);
        SimpleRegression line = new SimpleRegression();
        for (int k = 0; k < errors.size(); k++) {
            if (2 * runs.get(k) >= now && runs.get(k) > 0 && errors.get(k) > 0 && Double.isFinite(errors.get(k))) {
                line.addData(Math.log((double) runs.get(k) / now), Math.log(errors.get(k)));
            }
        }
        if (line.getN() < FEWEST || Double.isNaN(line.getSlope())) {
            return Optional.empty();
        }
        double last = errors.get(errors.size() - 1);
        return Optional.of(new Forecast(
                now,
                Math.min(last, Math.exp(line.getIntercept())),
                Math.max(SLOWEST, Math.min(FASTEST, -line.getSlope()))));
    }

    /** The further runs that it takes to reach an error. */
    public int runsTo(double goal) {
        return (int) Math.ceil(runs * Math.max(0, Math.pow(error / goal, 1 / power) - 1));
    }

    public int runsToHalve() {
        return runsTo(error / 2);
    }
}
