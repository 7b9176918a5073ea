package io.sysrel.core.internal.emulator.surrogate;

import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** How a simulator rounds what it prints, as far as its outputs show. */
public sealed interface Rounding {

    /** What the simulator would print for an exact value. */
    double apply(double exact);

    /** The gap between the printed values near this one. */
    double stepAt(double value);

    /** No rounding that can be seen. */
    record None() implements Rounding {
        @Override
        public double apply(double exact) {
            return exact;
        }

        @Override
        public double stepAt(double value) {
            return 0;
        }
    }

    /**
     * To multiples of a step, from some offset.
     *
     * @param seen the distinct outputs, ascending. They are returned exactly, since a limit may equal one of them.
     */
    record Step(double step, double[] seen) implements Rounding {
        @Override
        public double apply(double exact) {
            double level = seen[0] + step * Math.rint((exact - seen[0]) / step);
            int next = Math.abs(Arrays.binarySearch(seen, level - step / 2) + 1);
            if (next < seen.length && seen[next] < level + step / 2) {
                return seen[next];
            }
            return Math.abs(level) < RoundingDetector.SAME * step ? 0 : level;
        }

        @Override
        public double stepAt(double value) {
            return step;
        }
    }

    /**
     * None, of a black box that can only be run at separate points. A run is then the whole truth about its point, with no
     * noise, and is given back to the last digit, since a limit may equal it.
     *
     * @param seen the outputs, ascending
     */
    record Exact(double[] seen) implements Rounding {
        /** An interpolating surrogate misses its own runs by less than this share of their range. */
        private static final double SAME = 1e-5;

        public static Exact of(double[] outputs) {
            return new Exact(DoubleStream.of(outputs).sorted().toArray());
        }

        @Override
        public double apply(double exact) {
            double nearest = Vectors.nearest(seen, exact);
            return Math.abs(nearest - exact) <= SAME * (seen[seen.length - 1] - seen[0]) ? nearest : exact;
        }

        @Override
        public double stepAt(double value) {
            return 0;
        }
    }

    /** To so many significant decimal digits. */
    record Digits(int digits) implements Rounding {
        @Override
        public double apply(double exact) {
            if (exact == 0 || !Double.isFinite(exact)) {
                return exact;
            }
            // Dividing by a power of ten gives the double that reading the digits would; multiplying by its inverse
            // does not.
            int exponent = exponent(exact);
            double power = Math.pow(10, Math.abs(exponent));
            return exponent < 0 ? Math.rint(exact * power) / power : Math.rint(exact / power) * power;
        }

        @Override
        public double stepAt(double value) {
            return value == 0 ? 0 : Math.pow(10, exponent(value));
        }

        private int exponent(double value) {
            return (int) Math.floor(Math.log10(Math.abs(value))) + 1 - digits;
        }
    }
}
