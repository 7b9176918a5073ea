package io.sysrel.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicsTest {
    private final Topics topics = new Topics("sysrel.");

    @ParameterizedTest
    @CsvSource({"beam_2,beam_2", "träger,tr-c3-a4ger", "a-b,a-2db", "../a b,-2e-2e-2fa-20b", "梁,-e6-a2-81"})
    void aModelsNameIsEscapedByteByByte(String model, String escaped) {
        assertThat(topics.requests(model)).isEqualTo("sysrel.evaluations.requests." + escaped);
    }

    @Test
    void aNameTooLongForKafkaIsExplained() {
        assertThatThrownBy(() -> topics.requests("梁".repeat(30))).hasMessageContaining("Kafka allows 249");
    }
}
