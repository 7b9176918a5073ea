package io.sysrel.orchestrator.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokensTest {
    @Test
    void entriesMayStandOnLinesOrBetweenCommasAndANameMayHaveTwoTokens() {
        var tokens = new Tokens(
                " short\n",
                "\nzoë:read-write:aaaaaaaaaaaaaaaa, zoë:read-only:bbbbbbbbbbbbbbb=\r\nops:admin:cccccccccccccccc,\n");
        assertThat(tokens.holderOf("short")).contains(Caller.UNNAMED);
        assertThat(tokens.holderOf("aaaaaaaaaaaaaaaa")).contains(new Caller("zoë", Caller.Role.READ_WRITE));
        assertThat(tokens.holderOf("bbbbbbbbbbbbbbb=")).contains(new Caller("zoë", Caller.Role.READ_ONLY));
        assertThat(tokens.holderOf("cccccccccccccccc")).contains(new Caller("ops", Caller.Role.ADMIN));
        assertThat(tokens.holderOf("")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "secret-0123456789, must be NAME:ROLE:TOKEN",
        "bob:secret-0123456789, must be NAME:ROLE:TOKEN",
        "<b>:admin:secret-0123456789, needs a name",
        ":admin:secret-0123456789, needs a name",
        "bob:secret-0123456789:admin, needs the role",
        "bob:admin:secret, needs a token of at least 16",
        "bob:admin:secret-of-ann-0123, has the same token",
        "bob:read-only:secret-of-nobody-0123, has the same token"
    })
    void aFaultyEntryIsNamedByItsPlaceAndNotQuoted(String entry, String rule) {
        assertThatThrownBy(() -> new Tokens("secret-of-nobody-0123", "ann:read-only:secret-of-ann-0123," + entry))
                .hasMessageStartingWith("SYSREL_API_TOKENS: entry 2 " + rule)
                .hasMessageNotContaining("secret");
    }

    @ParameterizedTest
    @CsvSource({
        "READ_WRITE,ann,true",
        "READ_WRITE,bob,false",
        "READ_WRITE,,false",
        "READ_ONLY,ann,false",
        "ADMIN,bob,true",
        "ADMIN,,true"
    })
    void aStudyIsEndedByItsSubmitterOrAnAdministrator(Caller.Role role, String submittedBy, boolean allowed) {
        assertThat(new Caller("ann", role).mayEnd(submittedBy)).isEqualTo(allowed);
    }
}
