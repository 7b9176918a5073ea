package io.sysrel.protocol.problem;

import io.sysrel.core.internal.probability.StandardNormal;
import io.sysrel.core.probability.Marginal;
import io.sysrel.protocol.input.Numbers;
import java.util.ArrayList;
import java.util.List;

/**
 * An input as it was understood, for its author to check.
 *
 * @param figures one for each of {@link #COLUMNS}, after any truncation
 */
public record InputSummary(String name, String distribution, List<Double> figures) {

    public static final List<String> COLUMNS = List.of("mean", "std", "0.1%", "5%", "median", "95%", "99.9%");

    private static final double[] LEVELS = {0.001, 0.05, 0.5, 0.95, 0.999};

    /** The summaries of a problem's inputs, in order. */
    public static List<InputSummary> of(Problem problem) {
        List<InputSummary> summaries = new ArrayList<>();
        problem.inputs().forEach((name, input) -> {
            Marginal marginal = input.marginal();
            List<Double> figures = new ArrayList<>(List.of(marginal.mean(), marginal.std()));
            for (double level : LEVELS) {
                figures.add(marginal.fromStandard(StandardNormal.quantile(level)));
            }
            // A mean of zero comes back as rounding noise, which would look like a figure.
            double noise = 1e-13 * Math.abs(marginal.fromStandard(1) - marginal.fromStandard(-1));
            figures.replaceAll(figure -> Math.abs(figure) < noise ? 0 : figure);
            String cut = input.truncate() == null
                    ? ""
                    : " on [" + bound(marginal.lower()) + ", " + bound(marginal.upper()) + "]";
            summaries.add(new InputSummary(name, input.distribution().word() + cut, figures));
        });
        return summaries;
    }

    private static String bound(double value) {
        return Numbers.format(value).replace("Infinity", "inf");
    }
}
