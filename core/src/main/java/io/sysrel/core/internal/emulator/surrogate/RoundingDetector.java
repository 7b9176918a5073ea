package io.sysrel.core.internal.emulator.surrogate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds the coarsest rounding that a simulator's outputs all obey. */
public final class RoundingDetector {
    /** A value this close to a level, in steps, is on it. */
    static final double SAME = 1e-6;

    /** Rounding finer than this share of the outputs' range cannot matter, and is not looked for. */
    private static final double FINEST = 1e-4;

    /** Doubles print with about 16 digits, so so many distinct values with few are no accident. */
    private static final int FEWEST_VALUES = 4;

    private static final int FEW_DIGITS = 6;

    /** A symmetric design of a plane has equal steps too, so a step that is no short decimal needs more values. */
    private static final int FEWEST_FOR_ANY_STEP = 8;

    private RoundingDetector() {}

    public static Rounding of(double[] outputs) {
        double[] seen =
                Arrays.stream(outputs).map(y -> y + 0.0).distinct().sorted().toArray();
        if (seen.length < FEWEST_VALUES) {
            return new Rounding.None();
        }
        double range = seen[seen.length - 1] - seen[0];
        int digits =
                Arrays.stream(seen).mapToInt(RoundingDetector::digits).max().orElseThrow();
        List<Rounding> fitting = new ArrayList<>(List.of(new Rounding.None()));
        double step = commonStep(seen, FINEST * range);
        // Beside one wild value all the others lie on a single level of a vast step, so levels are counted and not
        // values.
        long levels = step > 0
                ? Arrays.stream(seen)
                        .map(y -> Math.rint((y - seen[0]) / step))
                        .distinct()
                        .count()
                : 0;
        if (levels >= FEWEST_FOR_ANY_STEP || (levels >= FEWEST_VALUES && digits((float) step) <= 2)) {
            fitting.add(new Rounding.Step(step, seen));
        }
        if (digits <= FEW_DIGITS) {
            fitting.add(new Rounding.Digits(digits));
        }
        // The outputs are likeliest under the rounding with the fewest levels among them. Ties go to the first.
        Rounding best = fitting.stream()
                .max(Comparator.comparingDouble(rounding -> Arrays.stream(seen)
                        .filter(y -> y != 0)
                        .map(y -> (float) Math.log(rounding.stepAt(y)))
                        .sum()))
                .orElseThrow();
        return Arrays.stream(seen).anyMatch(y -> best.stepAt(y) >= FINEST * range) ? best : new Rounding.None();
    }

    private static int digits(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().precision();
    }

    private static int digits(float value) {
        return new BigDecimal(Float.toString(value)).stripTrailingZeros().precision();
    }

    /** The greatest common divisor of the gaps, by Euclid's algorithm; zero if it is below the finest. */
    private static double commonStep(double[] seen, double finest) {
        double step = 0;
        for (int k = 1; k < seen.length; k++) {
            double rest = seen[k] - seen[k - 1];
            while (rest >= finest / 2) {
                double remainder = Math.abs(Math.IEEEremainder(step, rest));
                step = rest;
                rest = remainder;
            }
        }
        double range = seen[seen.length - 1] - seen[0];
        double refined = range / Math.rint(range / step);
        boolean fits =
                Arrays.stream(seen).allMatch(y -> Math.abs(Math.IEEEremainder(y - seen[0], refined)) < SAME * refined);
        return fits && refined >= finest ? refined : 0;
    }
}
