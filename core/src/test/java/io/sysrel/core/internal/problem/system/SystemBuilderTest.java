package io.sysrel.core.internal.problem.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
        double[] slots = system.slotsAt(new double[] {2, 3, 100});
        for (Call call : system.calls()) {
            double[] arguments = call.argumentsAt(slots);
            slots[call.firstSlot()] = arguments[0] + arguments[1];
            slots[call.firstSlot() + 1] = arguments[0] * arguments[1];
        }
        assertThat(system.margin(1, slots)).isEqualTo(100 - 2 * 3 - (2 - 4));
    }

    @Test
    void aLimitStateNeedsWhatFeedsItsCallsAndNothingElse() {
        SystemDefinition system = builder.variable("idle", "beam(z, z).sag")
                .variable("first", "beam(q, 2*span).sag")
                .limitState("g", "1 - beam(first, w).stress")
                .build(null);
        assertThat(system.calls()).extracting(Call::firstSlot).containsExactly(3, 5);
        assertThat(system.calls()).extracting(system::chained).containsExactly(false, true);
        assertThat(system.inputsOf(0)).containsExactly(0, 1);
        assertThat(system.calls().get(1).argumentsAt(new double[] {0, 7, 0, 9, 0}))
                .containsExactly(9, 7);
    }

    @Test
    void aChainOrAFormulaThatGrowsPastItsLimitIsRefused() {
        String chain =
                "beam(".repeat(SystemBuilder.LONGEST_CHAIN) + "q" + ", w).sag".repeat(SystemBuilder.LONGEST_CHAIN);
        builder.variable("last", chain).variable("v0", "q");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.limitState("g", "beam(last, w).sag"))
                .withMessageContaining("at most 32 models in a row");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        IntStream.range(0, 60).forEach(k -> builder.variable("v" + (k + 1), "v" + k + "*v" + k)))
                .withMessageContaining("at most 2000000 terms");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            beam.stres | did you mean 'stress'?
            bean.sag | did you mean 'beam'?
            beam(q).sag | takes 2 arguments
            beam(q, [w, z]).sag | the argument w of beam is a list of 2, where one number is needed
            beam(1/0, w).sag | the argument q of beam must be finite
            beam(q, w) | several outputs
            """)
    void refusesCallsThatDoNotFit(String formula, String rule) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.limitState("g", formula))
                .withMessageContaining(rule);
    }
}
