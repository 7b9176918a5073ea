package io.sysrel.protocol.marginal;

import io.sysrel.core.internal.probability.StandardNormal;
import io.sysrel.core.probability.Marginal;
import io.sysrel.protocol.input.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A fitted input beside its measurements. */
public final class FitSummary {
    /**
     * Where the Kolmogorov-Smirnov distance times the root of the count exceeds this, a family is rejected at about 1%,
     * given that its parameters came from the same values (Lilliefors 1967).
     */
    private static final double POOR = 1.05;

    /** A value is far beyond n measurements if the fit makes it this many times rarer than 1 in n. */
    private static final double FAR = 10;

    /** A truncation that takes more than this of a fit moves it away from its values. */
    private static final double CUT_OFF = 0.01;

    private final String input;
    private final Measurements data;
    private final Map<String, Double> parameters;
    private final Marginal fitted;
    private final double[] sorted;
    private final double cutOff;

    private FitSummary(String input, Measurements data, InputLaw law) {
        this.input = input;
        this.data = data;
        parameters = law.fitted(data);
        fitted = law.draw();
        Marginal used = law.marginal(new double[0]);
        cutOff = StandardNormal.cdf(fitted.toStandard(Math.nextDown(used.lower())))
                + StandardNormal.cdf(-fitted.toStandard(Math.nextUp(used.upper())));
        sorted = DoubleStream.of(data.array()).sorted().toArray();
    }

    /** One for each input that is fitted. */
    public static List<FitSummary> of(Map<String, InputDefinition> inputs, Map<String, Double> constants) {
        List<FitSummary> fits = new ArrayList<>();
        inputs.forEach((name, input) -> {
            if (input.fit() != null) {
                fits.add(new FitSummary(name, input.fit(), new InputLaw(input, List.of(), constants)));
            }
        });
        return fits;
    }

    public String input() {
        return input;
    }

    /** Its parameters and where they came from, in a sentence without its end. */
    public String describe() {
        return parameters.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + Numbers.rounded(entry.getValue()))
                        .collect(Collectors.joining(", "))
                + ", by maximum likelihood from " + sorted.length + " values"
                + (data.source() == null ? "" : " in " + data.source());
    }

    /** A measurement with its plotting position (Hazen's), and the fit's value at that probability. */
    public record Point(double probability, double measured, double fitted) {}

    /** At most so many, ascending, evenly spread over the normal score and including both ends. */
    public List<Point> points(int most) {
        int n = sorted.length;
        double end = StandardNormal.quantile(0.5 / n);
        return (n <= most
                        ? IntStream.range(0, n)
                        : IntStream.range(0, most)
                                .map(k -> (int) (n * StandardNormal.cdf(end - 2 * end * k / (most - 1))))
                                .distinct())
                .mapToObj(k -> new Point(
                        (k + 0.5) / n, sorted[k], fitted.fromStandard(StandardNormal.quantile((k + 0.5) / n))))
                .toList();
    }

    /** Kolmogorov and Smirnov's: the largest gap between the fitted distribution function and that of the measurements. */
    public double distance() {
        int n = sorted.length;
        return IntStream.range(0, n)
                .mapToDouble(k -> Math.max(
                        StandardNormal.cdf(fitted.toStandard(Math.nextDown(sorted[k]))) - (double) k / n,
                        (k + 1.0) / n - StandardNormal.cdf(fitted.toStandard(Math.nextUp(sorted[k])))))
                .max()
                .orElseThrow();
    }

    /** What is doubtful whatever the study finds. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (data.skipped() > 0) {
            warnings.add("The fit of " + input + " leaves out " + data.skipped() + " of the cells in " + data.source()
                    + ", which are empty or hold no finite number.");
        }
        if (distance() * Math.sqrt(sorted.length) > POOR) {
            warnings.add("The family of " + input + " fits its values poorly: the Kolmogorov-Smirnov distance is "
                    + Numbers.rounded(distance()) + ". Try another, or a mixture or a table.");
        }
        if (cutOff > CUT_OFF) {
            warnings.add("The fit of " + input + " is made before its truncation, which then removes "
                    + Math.round(100 * cutOff)
                    + "% of it. That suits a proof test, but not values that were themselves cut off.");
        }
        return warnings;
    }

    /** A warning if the system most likely fails at a value of this input that lies far beyond its measurements. */
    public Optional<String> beyondData(double value) {
        double least = sorted[0];
        double greatest = sorted[sorted.length - 1];
        double tail = StandardNormal.cdf(-Math.abs(fitted.toStandard(value)));
        return (value < least || value > greatest) && tail * FAR * sorted.length < 1
                ? Optional.of(
                        "Failure lies far beyond the data of " + input + ": it is most likely at "
                                + Numbers.rounded(value) + ", and the " + sorted.length + " values reach from "
                                + Numbers.rounded(least) + " to " + Numbers.rounded(greatest)
                                + ". Pf rests on the tail of the family, and its interval does not cover that; try another family.")
                : Optional.empty();
    }
}
