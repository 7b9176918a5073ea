package io.sysrel.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.report.html.Axis;
import io.sysrel.report.html.Plot;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AxisTest {
    private static String labels(Axis axis) {
        return axis.ticks().stream().map(axis::text).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1, 0 0.2 0.4 0.6 0.8 1",
        "-7, 13, −5 0 5 10",
        "0.1, 0.7, 0.1 0.2 0.3 0.4 0.5 0.6 0.7",
        "0, 0.3, 0 0.05 0.1 0.15 0.2 0.25 0.3",
        "2.9e8, 4.1e8, 3e8 3.2e8 3.4e8 3.6e8 3.8e8 4e8",
        "1000.01, 1000.05, 1000.01 1000.02 1000.03 1000.04 1000.05"
    })
    void ticksAreRoundAndReachBothEndsThatAre(double from, double to, String labels) {
        assertThat(labels(Axis.between("", from, to))).isEqualTo(labels);
    }

    @Test
    void aCountHasNoTickBetweenWholeNumbers() {
        assertThat(labels(Axis.counts("", 5, 7))).isEqualTo("5 6 7");
        assertThat(labels(Axis.counts("", 5, 5))).isEqualTo("5 6");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -3, 1e-12, 2e11})
    void oneValueLiesInTheMiddleOfAnAxisWithDistinctLabels(double value) {
        Axis axis = Axis.around("", DoubleStream.of(value, Double.NaN, value, Double.POSITIVE_INFINITY));
        assertThat(axis.share(value)).isCloseTo(0.5, within(1e-9));
        assertThat(axis.ticks().stream().map(axis::text)).hasSizeGreaterThan(1).doesNotHaveDuplicates();
    }

    @Test
    void probabilitiesFarApartLieBetweenPowersOfTen() {
        Axis axis = Axis.probabilities("", DoubleStream.of(0, 3e-6, 4e-3));
        assertThat(labels(axis)).isEqualTo("10⁻² 10⁻³ 10⁻⁴ 10⁻⁵ 10⁻⁶");
        assertThat(axis.share(1e-5)).isCloseTo(0.25, within(1e-12));
        assertThat(axis.share(0)).isZero();
        assertThat(axis.share(1)).isOne();
        assertThat(Axis.probabilities("", DoubleStream.of(1e-20, 0.5)).ticks()).hasSizeBetween(4, 8);
    }

    @Test
    void probabilitiesNearEachOtherHaveAnEvenAxisThatEndsAtOne() {
        Axis axis = Axis.probabilities("", DoubleStream.of(0.5, 1));
        assertThat(axis.logarithmic()).isFalse();
        assertThat(axis.from()).isBetween(0.4, 0.5);
        assertThat(axis.to()).isOne();
        assertThat(Axis.probabilities("", DoubleStream.of(0))).isEqualTo(Axis.between("", 0, 1));
    }

    @Test
    void aPlotPutsMoreToTheRightAndHigherUp() {
        Plot plot = new Plot("", 400, 300, Axis.between("x", 0, 10), Axis.between("y", -1, 1));
        plot.dot("dot", 0, -1, 1, "");
        plot.dot("dot", 2.5, 0.5, 1, "");
        plot.dot("dot", 10, 1, 1, "");
        Page page = Page.of(plot.svg().toString());
        double[] x = page.texts("//circle/@cx").stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        double[] y = page.texts("//circle/@cy").stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(new double[] {0, x[0], x[2], 400}).isSorted();
        assertThat(new double[] {0, y[2], y[0], 300}).isSorted();
        assertThat(x[1]).isCloseTo(0.75 * x[0] + 0.25 * x[2], within(0.1));
        assertThat(y[1]).isCloseTo(0.25 * y[0] + 0.75 * y[2], within(0.1));
    }
}
