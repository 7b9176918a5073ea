package io.sysrel.core.internal.math.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.KthSelector;

/** Loops over primitive arrays, in the shapes that the JIT turns into vector instructions. */
public final class Vectors {

    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** The vector of length one in the same direction; zero stays zero. */
    public static double[] unit(double[] a) {
        double norm = norm(a);
        return norm > 0 ? times(1 / norm, a) : a;
    }

    public static double[] minus(double[] a, double[] b) {
        return of(a.length, i -> a[i] - b[i]);
    }

    public static double distanceSquared(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }

    /** How far a point is from the nearest of some others, of which there must be one. */
    public static double distanceToNearest(double[] point, List<double[]> others) {
        return Math.sqrt(others.stream()
                .mapToDouble(other -> distanceSquared(other, point))
                .min()
                .orElseThrow());
    }

    public static double sum(double[] a) {
        double sum = 0;
        for (double value : a) {
            sum += value;
        }
        return sum;
    }

    public static double[] times(double factor, double[] a) {
        double[] product = new double[a.length];
        add(product, factor, a, a.length);
        return product;
    }

    public static double[] filled(int length, double value) {
        double[] array = new double[length];
        Arrays.fill(array, value);
        return array;
    }

    public static double[] of(int length, IntToDoubleFunction element) {
        double[] array = new double[length];
        Arrays.setAll(array, element);
        return array;
    }

    /** The indices below {@code length}, by ascending key; ties keep their order. */
    public static int[] order(int length, IntToDoubleFunction key) {
        double[] keys = of(length, key);
        return IntStream.range(0, length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> keys[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The first index below {@code length} with the least key. */
    public static int leastAt(int length, IntToDoubleFunction key) {
        int best = 0;
        double least = key.applyAsDouble(0);
        for (int i = 1; i < length; i++) {
            double value = key.applyAsDouble(i);
            if (Double.compare(value, least) < 0) {
                best = i;
                least = value;
            }
        }
        return best;
    }

    /** The one of some ascending values that is nearest to x. */
    public static double nearest(double[] ascending, double x) {
        int found = Arrays.binarySearch(ascending, x);
        int above = Math.min(ascending.length - 1, found >= 0 ? found : -found - 1);
        return above > 0 && x - ascending[above - 1] < ascending[above] - x ? ascending[above - 1] : ascending[above];
    }

    /** The greatest value less the least. */
    public static double range(double[] values) {
        return quantile(values, 1) - quantile(values, 0);
    }

    /** The value below which the given share of the values lie. */
    public static double quantile(double[] values, double share) {
        return ranked(values, (int) Math.min(values.length - 1, share * values.length));
    }

    /** The value that sorting would put at this place, with any NaN last, but found in linear time. */
    public static double ranked(double[] values, int place) {
        double[] numbers = new double[values.length];
        int count = 0;
        for (double value : values) {
            numbers[count] = value;
            count += Double.isNaN(value) ? 0 : 1;
        }
        return place < count ? new KthSelector().select(Arrays.copyOf(numbers, count), null, place) : Double.NaN;
    }

    /** {@code target += factor * a}, over the first {@code count} elements. */
    public static void add(double[] target, double factor, double[] a, int count) {
        for (int i = 0; i < count; i++) {
            target[i] += factor * a[i];
        }
    }

    /** {@code target += factor * a * b}, element by element. */
    public static void addProduct(double[] target, double factor, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            target[i] += factor * a[i] * b[i];
        }
    }

    /** {@code target += factors[k] * vectors[k]} for {@code from <= k < to}; four at a time spares most stores. */
    public static void combine(double[] target, double[] factors, double[][] vectors, int from, int to, int count) {
        int k = from;
        for (; k + 4 <= to; k += 4) {
            addFour(target, factors, vectors, k, count);
        }
        for (; k < to; k++) {
            add(target, factors[k], vectors[k], count);
        }
    }

    private static void addFour(double[] target, double[] factors, double[][] vectors, int k, int count) {
        double[] a = vectors[k];
        double[] b = vectors[k + 1];
        double[] c = vectors[k + 2];
        double[] d = vectors[k + 3];
        double fa = factors[k];
        double fb = factors[k + 1];
        double fc = factors[k + 2];
        double fd = factors[k + 3];
        for (int i = 0; i < count; i++) {
            target[i] += (fa * a[i] + fb * b[i]) + (fc * c[i] + fd * d[i]);
        }
    }

    /** The first {@code width} columns of a matrix that is given by rows. */
    public static double[][] columns(double[][] rows, int width) {
        double[][] columns = new double[width][rows.length];
        for (int s = 0; s < rows.length; s++) {
            double[] row = rows[s];
            for (int i = 0; i < width; i++) {
                columns[i][s] = row[i];
            }
        }
        return columns;
    }

    /** Rounds to six decimals, which is plenty for values of order one, and takes a third of the room in a message. */
    public static double[] rounded(double[] a) {
        return of(a.length, i -> Math.rint(a[i] * 1e6) / 1e6);
    }
}
