package io.sysrel.core.internal.estimate.posterior;

import static io.sysrel.core.internal.fixture.Study.ADAPTIVE;
import static io.sysrel.core.internal.fixture.Study.DIRECT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.probability.Marginals;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The systems that a posterior makes, judged at points where the true answer is plain. */
class PosteriorTest {
    private static final Rows<Standard> POINTS = Rows.of(400, s -> Vectors.times(2, new Seed(s).normals(3)));

    /** Unevenly spaced, so that they do not look rounded. */
    private static final double[] PLACES = Vectors.of(13, k -> 1.3 * (k - 6) + Math.sin(k) / 5);

    private static boolean fails(Subsystem system, double... u) {
        return Margin.fails(system.margin().atComplete(Rows.single(u))[0]);
    }

    /** It fails where a margin is negative. A surrogate is let off right beside the boundary. */
    private static void assertFailsAs(Subsystem system, Function<double[], Double> margin) {
        double[] values = system.margin().atComplete(POINTS);
        assertThat(IntStream.range(0, POINTS.size()).filter(s -> Math.abs(margin.apply(POINTS.get(s))) > 0.01))
                .anyMatch(s -> values[s] < 0)
                .anyMatch(s -> values[s] > 0)
                .allMatch(s -> (values[s] < 0) == (margin.apply(POINTS.get(s)) < 0));
    }

    private static Posterior threeLimitStates(String system) {
        return Study.normal(3, system, "1 - x1", "1e6*(1 - x2)", "2 - x3").posterior(DIRECT);
    }

    @Test
    void aLimitStateCanBeTakenAloneOrMadeUnableToFail() {
        Posterior posterior = threeLimitStates("min(max(g1, g2), g3)");
        assertFailsAs(posterior.system().whole(), u -> Math.min(1 - Math.min(u[0], u[1]), 2 - u[2]));
        assertFailsAs(posterior.limitState(1).whole(), u -> 1 - u[1]);
        assertFailsAs(posterior.without(0).whole(), u -> 2 - u[2]);
        assertFailsAs(posterior.without(2).whole(), u -> 1 - Math.min(u[0], u[1]));
    }

    @Test
    void theCutSetsOfTwoOutOfThreeAreThePairs() {
        SystemFunction system = threeLimitStates("atLeast(2, g1, g2, g3)").system();
        assertThat(system.cutSets())
                .extracting(cutSet -> Arrays.toString(cutSet.margin().variables()))
                .containsExactlyInAnyOrder("[0, 1]", "[0, 2]", "[1, 2]");
        int governing = system.governingCutSets(Rows.single(new double[] {3, -1, 3}))[0];
        assertThat(system.cutSets().get(governing).margin().variables()).containsExactly(0, 2);
    }

    @Test
    void theUnitsOfALimitStateDoNotChangeTheSystemsMargin() {
        Posterior plain =
                Study.normal(3, "min(g1, g2, g3)", "1 - x1", "1 - x2", "2 - x3").posterior(DIRECT);
        assertThat(threeLimitStates("min(g1, g2, g3)").system().whole().margin().atComplete(POINTS))
                .containsExactly(plain.system().whole().margin().atComplete(POINTS), within(1e-9));
    }

    @Test
    void aChainPassesOneModelsPredictionToTheNext() {
        Study chain = Study.of(
                Collections.nCopies(3, Marginals.normal(0, 1)),
                List.of(new Signature("a", List.of("x"), List.of("y")), new Signature("b", List.of("x"), List.of("y"))),
                "g1",
                "x2 + 2 - b(a(x1) + x3)");
        Posterior posterior = chain.posterior(
                DIRECT,
                Study.runs("a", x -> new double[] {0.5 * x + 1}, PLACES),
                Study.runs("b", x -> new double[] {2 * x - 1}, PLACES));
        assertFailsAs(posterior.system().whole(), u -> u[1] + 2 - (2 * (0.5 * u[0] + 1 + u[2]) - 1));
        assertThat(posterior.argumentsAt(chain.system().calls().get(1), new double[] {3, 0, 0.25}))
                .containsExactly(new double[] {2.75}, within(1e-3));
    }

    private static Posterior list(String limitState) {
        return Study.of(
                        Collections.nCopies(3, Marginals.normal(0, 1)),
                        List.of(new Signature("m", List.of("x"), List.of("y[1]", "y[2]"))),
                        "g1",
                        limitState)
                .posterior(DIRECT, Study.runs("m", x -> new double[] {x, -0.8 * x}, PLACES));
    }

    @Test
    void eachElementOfAListIsAWayToFailAndTheSignIsKept() {
        Posterior falling = list("2 + x2 - max(m(x1).y)");
        assertThat(falling.system().cutSets()).hasSize(2);
        assertFailsAs(falling.system().whole(), u -> 2 + u[1] - Math.max(u[0], -0.8 * u[0]));
        assertFailsAs(list("-2*max(m(x1).y) + 3").system().whole(), u -> 3 - 2 * Math.max(u[0], -0.8 * u[0]));
        assertFailsAs(list("max(m(x1).y) - 1").system().whole(), u -> Math.max(u[0], -0.8 * u[0]) - 1);
        assertFailsAs(list("1 - x2*max(m(x1).y)").system().whole(), u -> 1 - u[1] * Math.max(u[0], -0.8 * u[0]));
    }

    @ParameterizedTest
    @CsvSource({"g1, false", "-g1, true"})
    void nearACrashTheWorstFailsAndTheBestHoldsWhicheverWayTheSystemReadsIt(String system, boolean predicted) {
        Study study = Study.normal(1, system, "20 - x1");
        Posterior posterior = study.posterior(
                ADAPTIVE,
                Study.join(
                        study.design("g1", Purpose.INITIAL, Study.line(-3, -1, 0.3, Math.E)), Study.crashed("g1", 4)));
        assertThat(fails(posterior.system().whole(), 3.8)).isEqualTo(predicted);
        assertThat(fails(posterior.system(CrashAssumption.WORST).whole(), 3.8)).isTrue();
        assertThat(fails(posterior.system(CrashAssumption.BEST).whole(), 3.8)).isFalse();
        assertThat(CrashAssumption.values())
                .allMatch(assumption -> fails(posterior.system(assumption).whole(), 1) == predicted);
    }
}
