package io.sysrel.core.internal.learning;

import static io.sysrel.core.internal.fixture.Study.DIRECT;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Status;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectSimulationTest {

    /** Four standard errors at the default coefficient of variation. */
    private static final double NOISE = 4;

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "min(g1, g2, g3); 0111 1111", "max(g1, g2, g3); 0000 0001", "atLeast(2, g1, g2, g3); 0001 0111",
                "max(g1, -g2); 0100 0100", "-min(-g1, -g2); 0001 0001", "-atLeast(2, -g1, -g2, -g3); 0001 0111",
                "g1*g2; 0110 0110", "1e6*min(g1, max(g2, g3)); 0101 0111", "max(min(g1, g2), min(g1, g3)); 0101 0111"
            })
    void anySystemMatchesItsTruthTable(String system, String table) {
        double[] beta = {2.5, 2, 3};
        double exact = 0;
        for (int state = 0; state < 8; state++) {
            double probability = table.replace(" ", "").charAt(state) - '0';
            for (int j = 0; j < 3; j++) {
                probability *= (state >> j & 1) == 1 ? tail(beta[j]) : 1 - tail(beta[j]);
            }
            exact += probability;
        }

        Estimate estimate = Study.normal(3, system, "2.5 - x1", "1e-4*(2 - x2)", "1e7*(3 - x3)")
                .run(DIRECT)
                .last()
                .estimate();

        assertThat(estimate.pf()).isCloseTo(exact, withinPercentage(NOISE));
        for (int j = 0; j < 3; j++) {
            assertThat(estimate.limitStates().get(j).pf()).isCloseTo(tail(beta[j]), withinPercentage(NOISE));
        }
    }

    @Test
    void aLimitStatesUnitsChangeNothing() {
        Estimate plain = Study.normal(2, "min(g1, g2)", "6.5 - x1", "5 - x2")
                .run(DIRECT)
                .last()
                .estimate();
        Estimate scaled = Study.normal(2, "min(g1, g2)", "6.5 - x1", "5e6 - 1e6*x2")
                .run(DIRECT)
                .last()
                .estimate();

        assertThat(plain.pf()).isCloseTo(tail(5) + tail(6.5), withinPercentage(NOISE));
        assertThat(scaled.pf()).isCloseTo(plain.pf(), withinPercentage(1e-3));
    }

    @Test
    void criticalityModesAndImportanceMatchTheirClosedForms() {
        Scored last = Study.normal(4, "min(g1, g2)", "3 - 0.6*x1 - 0.8*x2", "3.2 + x3")
                .run(DIRECT)
                .last();
        double first = tail(3) / (tail(3) + tail(3.2));

        assertThat(last.estimate().limitStates().get(0).criticality()).isCloseTo(first, within(0.02));
        List<Findings.Mode> modes = last.findings().modes();
        assertThat(modes).extracting(Findings.Mode::failed).containsExactly(List.of("g1"), List.of("g2"));
        assertThat(modes.get(0).share()).isCloseTo(first, within(0.03));
        assertThat(modes.get(0).point()).containsExactly(new double[] {1.8, 2.4, 0, 0}, within(0.02));
        assertThat(modes.get(1).distance()).isCloseTo(3.2, within(1e-3));
        assertThat(last.findings().importance().stream()
                        .min(Comparator.comparingDouble(Findings.Importance::share))
                        .orElseThrow())
                .isEqualTo(new Findings.Importance("x4", 0));
    }

    @Test
    void theImportanceOfAPlanesInputsIsTheirSquaredCosine() {
        List<Findings.Importance> importance = Study.normal(2, "g1", "3 - 0.6*x1 - 0.8*x2")
                .run(DIRECT)
                .last()
                .findings()
                .importance();

        assertThat(importance.get(0).share()).isCloseTo(0.36, within(0.02));
    }

    @Test
    void aFormulaWithNoValueSomewhereIsNotCalledConverged() {
        Loop.Outcome outcome = Study.normal(1, "g1", "2.3 - sqrt(x1 + 2)").run(DIRECT);

        assertThat(outcome.finish().status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(outcome.finish().warnings()).singleElement().asString().contains("has no value");
        assertThat(outcome.last().estimate().interval().upper()).isGreaterThan(tail(2));
    }

    @ParameterizedTest
    @CsvSource({"5, NO_FAILURE_FOUND, 0", "-5, CONVERGED, 1", "0, CONVERGED, 1"})
    void aConstantLimitStateIsAnOrdinaryResult(String formula, Status status, double pf) {
        for (var settings : List.of(DIRECT, Study.ADAPTIVE, Study.PAPER)) {
            Loop.Outcome outcome = Study.normal(1, "g1", formula).run(settings);

            assertThat(outcome.finish().status()).isEqualTo(status);
            assertThat(outcome.last().estimate().pf()).isEqualTo(pf);
            assertThat(outcome.last().estimate().beta()).isNull();
            assertThat(outcome.last().estimate().interval().upper()).isCloseTo(pf, within(1e-20));
        }
    }
}
