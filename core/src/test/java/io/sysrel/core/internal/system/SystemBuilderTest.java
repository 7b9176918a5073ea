package io.sysrel.core.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemBuilderTest {

    private final SystemBuilder builder = new SystemBuilder(
            List.of("q", "w", "z"),
            Map.of("span", 4.0),
            List.of(new Signature("beam", List.of("q", "w"), List.of("sag", "stress"))));

    @Test
    void equalCallsAreOneCall() {
        SystemDefinition system = builder.limitState("g1", "1 - beam.sag")
                .limitState("g2", "z - beam(q, w).stress - beam(q, -span).sag")
                .build("min(g1, g2)");
        assertThat(system.calls()).hasSize(2);
        assertThat(system.slotCount()).isEqualTo(7);
        assertThat(system.callsOf(0)).containsExactly(system.calls().get(0));
        assertThat(system.inputsOf(0)).containsExactly(0, 1);
        assertThat(system.inputsOf(1)).containsExactly(0, 1, 2);
        double[] point = {2, 3, 100};
        double margin = system.margin(1, point, call -> {
            double[] arguments = call.argumentsAt(point);
            return new double[] {arguments[0] + arguments[1], arguments[0] * arguments[1]};
        });
        assertThat(margin).isEqualTo(100 - 2 * 3 - (2 - 4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            beam.stres | did you mean 'stress'?
            bean.sag | did you mean 'beam'?
            beam(q).sag | takes 2 arguments
            beam(q, 2*w).sag | argument 2 of beam must be an input or a constant
            beam(beam.sag, w).sag | argument 1 of beam must be an input or a constant
            beam(q, w) | several outputs
            """)
    void refusesCallsThatDoNotFit(String formula, String rule) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.limitState("g", formula))
                .withMessageContaining(rule);
    }
}
