package io.sysrel.orchestrator.study;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.protocol.learning.RunPurpose;
import io.sysrel.protocol.result.RunTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MisreadingsTest {

    /** The first three runs are the initial design, and the input is a run's number. */
    private static Optional<String> warning(String outputs) {
        String[] values = outputs.split(" ", -1);
        return Misreadings.warning(new RunTable(
                "fe",
                List.of("E"),
                List.of("u"),
                IntStream.range(0, values.length)
                        .mapToObj(k -> new RunTable.Row(
                                new double[] {k},
                                new double[] {Double.parseDouble(values[k])},
                                k < 3 ? RunPurpose.INITIAL : RunPurpose.ENRICHMENT,
                                1,
                                null,
                                false,
                                null,
                                null))
                        .toList()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.4e-3 1.1e7 2.3e7 1.9e7", "1.1e7 2.3e7 1.9e7 1.4e-3 2e-3", "2 -3 1 -4e5 2", "1 2 3 1e30"})
    void twoGroupsFarApartPointAtTheDeck(String outputs) {
        assertThat(warning(outputs).orElseThrow()).contains("The output u of fe leaps by", "(E=", "deck");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 1e-5 1e5 3e2 2e-3 4e7",
                "3 -1 7 1e-9 -2e-8",
                "3 1 7 1e-9",
                "1e-17 2 -3 4",
                "0 0 2 3 4 1",
                "1 1e-5 1e5"
            })
    void manyDecadesAMarginNearZeroAndRoundOffDoNot(String outputs) {
        assertThat(warning(outputs)).isEmpty();
    }
}
