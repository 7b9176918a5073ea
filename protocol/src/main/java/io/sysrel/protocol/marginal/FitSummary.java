package io.sysrel.protocol.marginal;

import io.sysrel.core.internal.math.fitting.Sample;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import io.sysrel.protocol.input.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A fitted input, or a fitted component of one, beside its measurements. */
public final class FitSummary {
    /**
     * Where the Kolmogorov-Smirnov distance times the root of the count exceeds this, a family is rejected at about 1%,
     * given that its parameters came from the same values (Lilliefors 1967).
     */
    private static final double POOR = 1.05;

    /** Putting values at the midpoints of their classes moves a distribution function by up to about this. */
    private static final double OF_CLASSES = 0.02;

    /** A value is far beyond n measurements if the fit makes it this many times rarer than 1 in n. */
    private static final double FAR = 10;

    /** A truncation that takes more than this of a fit moves it away from its values. */
    private static final double CUT_OFF = 0.01;

    private final String input;
    private final String label;
    private final Measurements data;
    private final Fit fit;
    private final double size;

    /** The fit, given that a value could have been recorded. */
    private final Marginal fitted;

    private final List<Step> steps = new ArrayList<>();
    private final double cutOff;

    /** An exact value, with the shares of the sample that lie below it and up to it. */
    private record Step(double value, double below, double upTo) {}

    private FitSummary(String input, String label, InputDefinition part, InputLaw law) {
        this.input = input;
        this.label = label;
        data = Objects.requireNonNull(part.fit());
        fit = law.fit(part);
        size = fit.sample().size();
        fitted = Marginals.truncated(
                fit.likeliest(), fit.sample().from(), fit.sample().to());
        double[] bounds = law.bounds(part);
        cutOff = probabilityBelow(Math.nextDown(bounds[0])) + 1 - probabilityBelow(Math.nextUp(bounds[1]));
        addSteps();
    }

    /** One for each input or component that is fitted. */
    public static List<FitSummary> of(Map<String, InputDefinition> inputs, Map<String, Double> constants) {
        List<FitSummary> fits = new ArrayList<>();
        inputs.forEach((name, input) -> {
            List<InputDefinition> parts = Objects.requireNonNullElse(input.components(), List.of(input));
            for (int k = 0; k < parts.size(); k++) {
                if (parts.get(k).fit() != null) {
                    fits.add(new FitSummary(
                            name,
                            input.components() == null ? name : "component " + (k + 1) + " of " + name,
                            parts.get(k),
                            new InputLaw(input, List.copyOf(inputs.keySet()), constants)));
                }
            }
        });
        return fits;
    }

    private double probabilityBelow(double x) {
        return StandardNormal.cdf(fitted.toStandard(x));
    }

    /** A censored value is spread over its side as the fit would have it. */
    private void addSteps() {
        List<Sample.Observation> all = fit.sample().observations();
        ToDoubleFunction<Sample.Observation> density = one -> one.count()
                / Math.max(Double.MIN_NORMAL, StandardNormal.cdf(-one.side() * fitted.toStandard(one.value())));
        double[] laterBelow = new double[all.size() + 1];
        for (int k = all.size() - 1; k >= 0; k--) {
            laterBelow[k] = laterBelow[k + 1] + (all.get(k).side() < 0 ? density.applyAsDouble(all.get(k)) : 0);
        }
        double passed = 0;
        double earlierAbove = 0;
        for (int k = 0; k < all.size(); k++) {
            Sample.Observation one = all.get(k);
            if (one.side() == 0) {
                double z = fitted.toStandard(one.value());
                double below = passed - earlierAbove * StandardNormal.cdf(-z) + laterBelow[k] * StandardNormal.cdf(z);
                steps.add(new Step(one.value(), below / size, (below + one.count()) / size));
            }
            passed += one.count();
            earlierAbove += one.side() > 0 ? density.applyAsDouble(one) : 0;
        }
    }

    public String input() {
        return input;
    }

    /** The input's name, or which component of it this is. */
    public String label() {
        return label;
    }

    /** Its parameters and where they came from, in a sentence without its end. */
    public String describe() {
        double censored = size
                - fit.sample().exact().stream()
                        .mapToDouble(Sample.Observation::count)
                        .sum();
        return fit.parameters().entrySet().stream()
                        .map(entry -> entry.getKey() + " " + Numbers.rounded(entry.getValue()))
                        .collect(Collectors.joining(", "))
                + ", by maximum likelihood from " + count(size) + " values"
                + (data.source() == null ? "" : " in " + data.source())
                + (data.sides() == null ? "" : ", " + count(censored) + " of them censored")
                + (data.recorded() == null ? "" : ", recorded only in " + data.recorded())
                + (fit.shareOfZeros() == 0 ? "" : "; zeros have a weight of " + Numbers.rounded(fit.shareOfZeros()))
                + (data.allowsForSize() ? "; the input is widened to allow for the size of the sample" : "");
    }

    private static String count(double count) {
        return Long.toString(Math.round(count));
    }

    /** A measurement with its plotting position (Hazen's), and the fit's value at that probability. */
    public record Point(double probability, double measured, double fitted) {}

    /** At most so many, ascending, evenly spread over the normal score and including both ends. */
    public List<Point> points(int most) {
        double[] places = steps.stream()
                .mapToDouble(step -> (step.below() + step.upTo()) / 2)
                .toArray();
        double first = StandardNormal.quantile(places[0]);
        double last = StandardNormal.quantile(places[places.length - 1]);
        return (places.length <= most
                        ? IntStream.range(0, places.length)
                        : IntStream.range(0, most)
                                .map(k -> Arrays.binarySearch(
                                        places, StandardNormal.cdf(first + (last - first) * k / (most - 1))))
                                .map(found -> Math.min(places.length - 1, found < 0 ? -found - 1 : found))
                                .distinct())
                .mapToObj(k -> new Point(
                        places[k], steps.get(k).value(), fitted.fromStandard(StandardNormal.quantile(places[k]))))
                .toList();
    }

    /**
     * Kolmogorov and Smirnov's: the largest gap between the fitted distribution function and that of the measurements.
     * Counted values stand for classes, and are compared where those meet.
     */
    public double distance() {
        if (data.counts() != null) {
            return IntStream.range(1, steps.size())
                    .mapToDouble(k -> Math.abs(probabilityBelow(
                                    (steps.get(k - 1).value() + steps.get(k).value()) / 2)
                            - (steps.get(k - 1).upTo() + steps.get(k).below()) / 2))
                    .max()
                    .orElseThrow();
        }
        return steps.stream()
                .mapToDouble(step -> Math.max(
                        probabilityBelow(Math.nextDown(step.value())) - step.below(),
                        step.upTo() - probabilityBelow(Math.nextUp(step.value()))))
                .max()
                .orElseThrow();
    }

    /** What is doubtful whatever the study finds. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (data.countLike() != null) {
            warnings.add("The fit of " + label + " takes each row once, but the column " + data.countLike()
                    + " looks like counts. If each row stands for so many values, add counts: " + data.countLike()
                    + " to its fit.");
        }
        if (data.skipped() > 0) {
            warnings.add("The fit of " + label + " leaves out " + data.skipped() + " of the cells in " + data.source()
                    + ", which are empty or hold no finite number.");
        }
        if (distance() > POOR / Math.sqrt(size) + (data.counts() == null ? 0 : OF_CLASSES)) {
            warnings.add("The family of " + label + " fits its values poorly: the Kolmogorov-Smirnov distance is "
                    + Numbers.rounded(distance()) + ". Try another, or a mixture or a table.");
        }
        if (cutOff > CUT_OFF) {
            warnings.add(
                    "The fit of " + label + " is made before its truncation, which then removes "
                            + Math.round(100 * cutOff)
                            + "% of it. That suits a proof test. If the values were themselves cut off, give that range as recorded in its fit.");
        }
        return warnings;
    }

    /** A warning if the system most likely fails at a value of this input that lies far beyond its measurements. */
    public Optional<String> beyondData(double value) {
        double least = steps.get(0).value();
        double greatest = steps.get(steps.size() - 1).value();
        double tail = StandardNormal.cdf(-Math.abs(fitted.toStandard(value)));
        return (value < least || value > greatest) && tail * FAR * size < 1 && !(value == 0 && fit.shareOfZeros() > 0)
                ? Optional.of(
                        "Failure lies far beyond the data of " + label + ": it is most likely at "
                                + Numbers.rounded(value)
                                + ", and the " + count(size) + " values reach from " + Numbers.rounded(least) + " to "
                                + Numbers.rounded(greatest)
                                + ". Pf rests on the tail of the family, and its interval does not cover that; try another family.")
                : Optional.empty();
    }
}
