package io.sysrel.protocol.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.core.Settings;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignKeysTest {
    private static final String BEAM = """
            constants: {depth: 0.1, area: 2*depth, count: 1, idle: 1}
            inputs:
              h: {distribution: lognormal, mean: depth, cov: 0.02, characteristic: {fractile: 0.05}}
              q: {distribution: normal, mean: h, std: 1}
            models: {beam: {type: formula, inputs: [h, q], outputs: {stress: q/h/area}}}
            limitStates: {g: 'atLeast(count, 500 - beam.stress)'}
            target: {beta: 3.8}
            vary: {constant: depth, from: 0.1, to: 0.3}
            units: {depth: m, beam.stress: Pa}
            """;

    private static Problem read(String... overrides) {
        return ProblemReader.readUntrusted(BEAM.getBytes(StandardCharsets.UTF_8), List.of(overrides));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            target=3.8 | target must be {beta: 3.8}
            target={beta: 3, pf: 0.1} | exactly one of beta and pf
            target.pf=3.8 | target.pf must be a probability below 1
            target.beta=38 | target.beta must lie between
            vary.constant=dpeth | depth
            vary.constant=h | name it under constants first
            vary.constant=idle | does not depend on idle
            vary.constant=count | needs it to be fixed
            vary.to=0.1 | vary.to must differ
            vary.from=-0.1 | where depth = -0.1, inputs.h: mean must
            vary.points=1 | vary.points
            vary.points=102 | vary.points
            vary.values=[0.1, 0.2, 0.1] | has 0.1 twice
            vary.values=[0.1] | between 2 and 101
            system=g - area | which system reads
            analysis.method=paper | needs analysis.method adaptive
            analysis.accuracy=verdict | cannot be verdict under vary
            analysis.accuracy=verdikt | or the word verdict
            models.beam.data={columns: [h, q, stress], rows: [[1, 1, 1]]} | does not say which area
            inputs.h.characteristic=0.05 | must be {fractile: 0.05}
            inputs.h.characteristic.fractile=5 | such as 0.05 or 5%
            inputs.h.characteristic.value=0 | not zero
            inputs.h.characteristic.value=fk | inputs.h.characteristic.value
            inputs.q.characteristic.fractile=0.98 | give the characteristic value itself
            units.h=m | neither a constant nor an output
            """)
    void aQuestionThatCannotBeAnsweredIsRefusedByItsKey(String override, String message) {
        assertThatThrownBy(() -> read(override))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aVerdictNeedsATargetAndReplacesATolerance() {
        assertThatThrownBy(() -> read("vary=null", "target=null", "analysis.accuracy=verdict"))
                .hasMessageContaining("analysis.accuracy is verdict, which needs a target");
        Problem stored = Json.read(Json.bytes(read("vary=null", "analysis.accuracy=verdict")), Problem.class);
        assertThat(stored.settings().stop()).isEqualTo(Settings.Stop.VERDICT);
        assertThat(ProblemReader.override(stored, List.of("analysis.tolerance=0.02"))
                        .settings()
                        .stop())
                .isEqualTo(Settings.Stop.TOLERANCE);
    }

    @Test
    void aResolvedProblemKeepsItsQuestionsAndTheFormulasOfItsConstants() {
        Problem problem = read();
        assertThat(Json.read(Json.bytes(problem), Problem.class)).isEqualTo(problem);
        assertThat(ProblemReader.override(problem, List.of())).isEqualTo(problem);
        assertThat(problem.constantsWithFormulas().with(Map.of("depth", 0.25))).containsEntry("area", 0.5);
        assertThat(ProblemReader.override(problem, List.of("constants.area=7")).constantFormulas())
                .isEmpty();
    }

    @Test
    void pointsAreRoundNumbersInAscendingOrder() {
        assertThat(read("vary={constant: depth, from: 0.5, to: 0.1, points: 5}")
                        .vary()
                        .range(true)
                        .marks())
                .containsExactly(0.1, 0.2, 0.3, 0.4, 0.5);
        assertThat(read().vary().range(false).marks()).hasSize(11);
        assertThat(read().vary().range(true).marks()).isEmpty();
    }
}
