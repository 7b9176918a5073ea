package io.sysrel.core.internal.emulator.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.emulator.fit.AutoFit;
import io.sysrel.core.internal.emulator.fit.ClassicFit;
import io.sysrel.core.internal.emulator.fit.SurrogateFitter;
import io.sysrel.core.internal.emulator.kernel.Kernel.RidgeTerm;
import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Coordinate;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {

    private static final List<Marginal> NORMALS =
            List.of(Marginals.normal(0, 1), Marginals.normal(0, 1), Marginals.normal(0, 1));

    private static double[][] sample(List<Marginal> laws, int count, long seed) {
        return IntStream.range(0, count)
                .mapToObj(s -> {
                    double[] z = new Seed(seed).and(s).normals(laws.size());
                    return Vectors.of(z.length, i -> laws.get(i).fromStandard(z[i]));
                })
                .toArray(double[][]::new);
    }

    private static TrainingSet training(List<Marginal> laws, double[][] rows, ToDoubleFunction<double[]> function) {
        return new TrainingSet(
                laws.stream()
                        .map(law -> Coordinate.ofInputs(List.of(law), new double[0]))
                        .toList(),
                new Rows<>(rows),
                Arrays.stream(rows).mapToDouble(function).toArray());
    }

    private static KrigingSurrogate fit(String kind, TrainingSet training) {
        SurrogateFitter fit = switch (kind) {
            case "kriging" -> ClassicFit.KRIGING;
            case "pc-kriging" -> ClassicFit.PC_KRIGING;
            default -> new AutoFit();
        };
        return new KrigingSurrogate(training, fit.fit(training, null, null), 1);
    }

    private static void assertPredicts(
            Surrogate surrogate, double[][] rows, ToDoubleFunction<double[]> function, double tolerance) {
        Prediction prediction = surrogate.predict(new Rows<Physical>(rows));
        assertThat(surrogate.warp().invert(prediction.mean()))
                .containsExactly(Arrays.stream(rows).mapToDouble(function).toArray(), within(tolerance));
        assertThat(Arrays.stream(prediction.variance()).boxed())
                .allMatch(variance -> variance >= 0 && Double.isFinite(variance));
    }

    @ParameterizedTest
    @ValueSource(strings = {"kriging", "pc-kriging", "auto"})
    void survivesDuplicateAndNearDuplicateRuns(String kind) {
        double[][] rows = sample(NORMALS, 60, 1);
        rows[57] = rows[0];
        rows[58] = Vectors.times(1 + 1e-13, rows[1]);
        rows[59] = Vectors.times(1 + 1e-7, rows[2]);
        ToDoubleFunction<double[]> function = x -> Math.sin(x[0] / 2) + x[1] * x[2] / 10;

        assertPredicts(fit(kind, training(NORMALS, rows, function)), sample(NORMALS, 5, 2), function, 0.05);
    }

    @ParameterizedTest
    @ValueSource(strings = {"kriging", "pc-kriging", "auto"})
    void aConstantOutputIsPredictedWithNoVariance(String kind) {
        KrigingSurrogate surrogate = fit(kind, training(NORMALS, sample(NORMALS, 7, 1), x -> -4.5));

        assertPredicts(surrogate, sample(NORMALS, 5, 2), x -> -4.5, 1e-12);
        assertThat(surrogate.predict(new Rows<Physical>(sample(NORMALS, 5, 2))).variance())
                .containsOnly(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"kriging", "pc-kriging", "auto"})
    void anExactTrendIsFoundWithInputsFromNanoToHundredsOfGiga(String kind) {
        List<Marginal> laws = List.of(
                Marginals.lognormalOfMoments(1e-9, 1e-10), Marginals.normal(1e11, 1e10), Marginals.uniform(0, 1));
        ToDoubleFunction<double[]> plane = x -> 3e9 * x[0] - 2e-11 * x[1] + x[2];

        assertPredicts(fit(kind, training(laws, sample(laws, 12, 1), plane)), sample(laws, 5, 2), plane, 1e-4);
    }

    @Test
    void leastAngleRecoversASparseCubicFromFewerRunsThanTerms() {
        List<Marginal> laws = Collections.nCopies(6, Marginals.normal(0, 1));
        ToDoubleFunction<double[]> cubic = x -> 1 + 2 * x[0] + x[1] * x[4] - 0.5 * (Math.pow(x[2], 3) - 3 * x[2]);

        KrigingSurrogate surrogate = fit("pc-kriging", training(laws, sample(laws, 40, 1), cubic));

        assertThat(surrogate.parameters().exact()).isTrue();
        assertThat(Arrays.stream(surrogate.parameters().trendTerms()).map(Arrays::toString))
                .contains("[0]", "[1, 4]", "[2, 2, 2]");
        assertPredicts(surrogate, sample(laws, 5, 2), cubic, 1e-9);
    }

    @Test
    void autoTakesLogarithmsOfAPowerLawInWideLognormals() {
        List<Marginal> laws =
                List.of(Marginals.lognormal(0, 0.6), Marginals.lognormal(1, 0.5), Marginals.lognormal(-1, 0.8));

        SurrogateParameters parameters = fit(
                        "auto", training(laws, sample(laws, 10, 1), x -> x[0] * x[0] * x[1] / x[2]))
                .parameters();

        assertThat(parameters.scores()).isTrue();
        assertThat(parameters.warp().asinh()).isTrue();
    }

    @Test
    void autoGivesAKinkedInputATermOfItsOwn() {
        KrigingSurrogate surrogate = fit(
                "auto",
                training(NORMALS, sample(NORMALS, 50, 1), x -> x[0] + 2 * Math.abs(x[1] - 0.3) + 0.3 * Math.sin(x[2])));

        assertThat(surrogate.parameters().kernel().ridge())
                .extracting(RidgeTerm::direction)
                .isEqualTo(new double[] {0, 1, 0});
    }

    @Test
    void autoFindsAKinkAcrossAllInputs() {
        ToDoubleFunction<double[]> kinked = x -> x[0] + Math.abs(x[0] + 2 * x[1] - x[2]);

        double[] direction = fit("auto", training(NORMALS, sample(NORMALS, 50, 1), kinked))
                .parameters()
                .kernel()
                .ridge()
                .direction();

        double cosine = Vectors.dot(direction, new double[] {1, 2, -1}) / Vectors.norm(direction) / Math.sqrt(6);
        assertThat(Math.toDegrees(Math.acos(Math.abs(cosine)))).isLessThan(1);
    }
}
