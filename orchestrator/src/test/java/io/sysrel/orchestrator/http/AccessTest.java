package io.sysrel.orchestrator.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest {
    @Test
    void anAddressBeyondLoopbackNeedsAToken() {
        assertThatThrownBy(() -> new Access("0.0.0.0", Optional.of(" "))).hasMessageContaining("SYSREL_API_TOKEN");
    }

    @ParameterizedTest
    @CsvSource({
        ",localhost:8080,,,0",
        ",[::1]:8080,http://[::1]:8080,,0",
        ",127.0.0.1:8080,http://127.0.0.1:8080,,0",
        ",127.0.0.1:8080,http://127.0.0.1:3000,,403",
        ",127.0.0.1:8080,null,,403",
        ",rebound.example:8080,http://rebound.example:8080,,403",
        ",127.0.0.1.example,,,403",
        "secret,sysrel.example,https://sysrel.example,bearer secret,0",
        "secret,sysrel.example,https://other.example,Bearer secret,403",
        "secret,localhost,,,401",
        "secret,localhost,,Bearer secre,401",
        "secret,localhost,,Basic secret,401"
    })
    void judgesByTokenHostAndOrigin(String token, String host, String origin, String authorization, int refusal) {
        assertThat(new Access("127.0.0.1", Optional.ofNullable(token))
                        .check(host, origin, authorization)
                        .map(Access.Refusal::status)
                        .orElse(0))
                .isEqualTo(refusal);
    }
}
