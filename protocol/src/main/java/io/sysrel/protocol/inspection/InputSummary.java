package io.sysrel.protocol.inspection;

import io.sysrel.core.internal.problem.scenario.InputSurvey;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.marginal.InputDefinition;
import io.sysrel.protocol.problem.Problem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An input as it was understood, for its author to check.
 *
 * @param figures one for each of {@link #COLUMNS}, after any truncation. Those of a conditional input are over all values of
 *     the inputs that it is given, and come from a sample.
 */
public record InputSummary(String name, String distribution, List<Double> figures) {
    public static final List<String> COLUMNS = List.of("mean", "std", "0.1%", "5%", "median", "95%", "99.9%");
    private static final double[] LEVELS = {0.001, 0.05, 0.5, 0.95, 0.999};

    private static final MathContext SAMPLED_DIGITS = new MathContext(3);

    /** The summaries of a problem's inputs, in order. */
    public static List<InputSummary> of(Problem problem) {
        JointDistribution joint = problem.distribution();
        Map<Integer, Marginal> sampled = new InputSurvey(joint).sampled();
        List<InputSummary> summaries = new ArrayList<>();
        problem.inputs().forEach((name, input) -> {
            int k = summaries.size();
            String given =
                    IntStream.of(joint.given(k)).mapToObj(joint.names()::get).collect(Collectors.joining(", "));
            String cut = input.truncate() == null
                    ? ""
                    : " on " + bounds(input, joint.marginals().get(k), given.isEmpty());
            summaries.add(new InputSummary(
                    name,
                    input.family() + cut + (given.isEmpty() ? "" : " given " + given),
                    sampled.containsKey(k)
                            ? rough(sampled.get(k))
                            : figures(joint.marginals().get(k))));
        });
        return summaries;
    }

    private static List<Double> figures(Marginal marginal) {
        List<Double> figures = new ArrayList<>(List.of(marginal.mean(), marginal.std()));
        for (double level : LEVELS) {
            figures.add(InputSurvey.quantile(marginal, level));
        }
        // A mean of zero comes back as rounding noise, which would look like a figure.
        double noise = 1e-13 * Math.abs(marginal.fromStandard(1) - marginal.fromStandard(-1));
        figures.replaceAll(figure -> Math.abs(figure) < noise ? 0 : figure);
        return figures;
    }

    private static List<Double> rough(Marginal sample) {
        return figures(sample).stream()
                .map(figure -> BigDecimal.valueOf(figure).round(SAMPLED_DIGITS).doubleValue())
                .toList();
    }

    private static String bounds(InputDefinition input, Marginal marginal, boolean fixed) {
        return String.valueOf(
                        fixed
                                ? List.of(Numbers.format(marginal.lower()), Numbers.format(marginal.upper()))
                                : input.truncate())
                .replace("Infinity", "inf");
    }
}
