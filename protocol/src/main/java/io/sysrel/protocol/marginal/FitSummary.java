package io.sysrel.protocol.marginal;

import io.sysrel.core.internal.math.fitting.Fit;
import io.sysrel.protocol.input.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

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

    private final double cutOff;

    private FitSummary(String input, String label, InputDefinition part, InputLaw law) {
        this.input = input;
        this.label = label;
        data = Objects.requireNonNull(part.fit());
        fit = law.fit(part);
        double[] bounds = law.bounds(part);
        cutOff = fit.outside(bounds[0], bounds[1]);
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

    public String input() {
        return input;
    }

    /** The input's name, or which component of it this is. */
    public String label() {
        return label;
    }

    /** Its parameters and where they came from, in a sentence without its end. */
    public String describe() {

        return fit.parameters().entrySet().stream()
                        .map(entry -> entry.getKey() + " " + Numbers.rounded(entry.getValue()))
                        .collect(Collectors.joining(", "))
                + ", by maximum likelihood from " + count(fit.size()) + " values"
                + (data.source() == null ? "" : " in " + data.source())
                + (data.sides() == null ? "" : ", " + count(fit.censored()) + " of them censored")
                + (data.recorded() == null ? "" : ", recorded only in " + data.recorded())
                + (fit.shareOfZeros() == 0 ? "" : "; zeros have a weight of " + Numbers.rounded(fit.shareOfZeros()))
                + (data.allowsForSize() ? "; the input is widened to allow for the size of the sample" : "");
    }

    private static String count(double count) {
        return Long.toString(Math.round(count));
    }

    /** At most so many, from the least measurement to the greatest. */
    public List<Fit.Point> points(int most) {
        return fit.points(most);
    }

    /** Kolmogorov and Smirnov's. */
    public double distance() {
        return fit.distance(data.counts() != null);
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
        if (distance() > POOR / Math.sqrt(fit.size()) + (data.counts() == null ? 0 : OF_CLASSES)) {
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
        double least = fit.least();
        double greatest = fit.greatest();
        return (value < least || value > greatest)
                        && fit.tail(value) * FAR * fit.size() < 1
                        && !(value == 0 && fit.shareOfZeros() > 0)
                ? Optional.of(
                        "Failure lies far beyond the data of " + label + ": it is most likely at "
                                + Numbers.rounded(value)
                                + ", and the " + count(fit.size()) + " values reach from " + Numbers.rounded(least)
                                + " to "
                                + Numbers.rounded(greatest)
                                + ". Pf rests on the tail of the family, and its interval does not cover that; try another family.")
                : Optional.empty();
    }
}
