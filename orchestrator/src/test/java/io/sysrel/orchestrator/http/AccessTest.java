package io.sysrel.orchestrator.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest {
    @Test
    void anAddressBeyondLoopbackNeedsAToken() {
        assertThatThrownBy(() -> new Access("0.0.0.0", new Tokens(" ", ","))).hasMessageContaining("SYSREL_API_TOKEN");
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
        var access = new Access("127.0.0.1", new Tokens(token == null ? "" : token, ""));
        assertThat(status(access.check("POST", host, origin, authorization))).isEqualTo(refusal);
    }

    @ParameterizedTest
    @CsvSource({"GET,0", "HEAD,0", "POST,403", "DELETE,403", "PUT,403"})
    void aReadOnlyTokenOnlyReads(String method, int refusal) {
        var access = new Access("127.0.0.1", new Tokens("", "eve:read-only:0123456789abcdef"));
        assertThat(status(access.check(method, "localhost", null, "Bearer 0123456789abcdef")))
                .isEqualTo(refusal);
        assertThat(status(access.check(method, "localhost", null, null))).isEqualTo(401);
    }

    private static int status(Access.Ruling ruling) {
        return ruling instanceof Access.Refusal refusal ? refusal.status() : 0;
    }
}
