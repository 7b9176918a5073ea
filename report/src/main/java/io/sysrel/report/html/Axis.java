package io.sysrel.report.html;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** The range of one direction of a chart, with round ticks. */
public record Axis(String label, double from, double to, boolean logarithmic, List<Double> ticks) {

    private static final int TICKS = 5;
    private static final double MARGIN = 0.05;

    /** In steps. Rounding may put a tick this far beyond the end that it lies on, as 7 × 0.1 is beyond 0.7. */
    private static final double ROUNDING = 1e-6;

    /** Exactly this range. */
    public static Axis between(String label, double from, double to) {
        return new Axis(label, from, to, false, ticks(from, to, 0));
    }

    /** A range a little wider than the values. */
    public static Axis around(String label, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            return between(label, 0, 1);
        }
        double span = range.getMax() - range.getMin();
        double size = Math.abs(range.getMax());
        double margin = span > 1e-9 * size ? MARGIN * span : size > 0 ? MARGIN * size : 1;
        return between(label, range.getMin() - margin, range.getMax() + margin);
    }

    /** A range of whole numbers. */
    public static Axis counts(String label, double least, double most) {
        double to = Math.max(most, least + 1) + MARGIN * (most - least) / 2;
        return new Axis(label, least, to, false, ticks(least, to, 1));
    }

    /** A range around positive values, logarithmic when they lie far apart. */
    public static Axis probabilities(String label, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(value -> value > 0).summaryStatistics();
        if (range.getCount() == 0 || range.getMax() < 8 * range.getMin()) {
            Axis wider = around(label, DoubleStream.of(range.getMin(), range.getMax()));
            return between(label, Math.max(0, wider.from()), Math.min(1, wider.to()));
        }
        int least = (int) Math.floor(Math.log10(range.getMin()));
        int most = (int) Math.ceil(Math.log10(range.getMax()));
        List<Double> ticks = new ArrayList<>();
        for (int power = most; power >= least; power -= 1 + (most - least) / (TICKS + 2)) {
            ticks.add(Math.pow(10, power));
        }
        return new Axis(label, Math.pow(10, least), Math.pow(10, most), true, ticks);
    }

    /** Where a value lies, from 0 to 1; what is outside is held at the edge. */
    public double share(double value) {
        double held = Math.max(from, Math.min(to, value));
        return logarithmic ? Math.log(held / from) / Math.log(to / from) : (held - from) / (to - from);
    }

    /** A tick's label. Ten digits hide the rounding in a multiple of the step. */
    public String text(double tick) {
        return logarithmic ? Format.powerOfTen((int) Math.round(Math.log10(tick))) : Format.number(tick, 10);
    }

    public boolean contains(double value) {
        return from <= value && value <= to;
    }

    private static List<Double> ticks(double from, double to, double smallestStep) {
        double rough = Math.max((to - from) / (TICKS + 1), smallestStep);
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade
                * DoubleStream.of(1, 2, 5)
                        .filter(k -> k * decade >= rough)
                        .findFirst()
                        .orElse(10);
        double first = Math.ceil(from / step - ROUNDING);
        return DoubleStream.iterate(0, k -> k + 1)
                .limit(2 * TICKS)
                .map(k -> (first + k) * step)
                .filter(tick -> tick <= to + ROUNDING * step)
                .boxed()
                .toList();
    }
}
