package io.sysrel.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.report.html.Format;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
    @ParameterizedTest
    @CsvSource({
        "2.2228e-3, 2.22 × 10⁻³",
        "9.996e-5, 1.00 × 10⁻⁴",
        "1e-20, 1.00 × 10⁻²⁰",
        "0.1, 0.1",
        "0.12345, 0.123",
        "0, 0",
        "1, 1",
        ", –"
    })
    void aProbabilityHasThreeDigits(Double value, String text) {
        assertThat(Format.probability(value)).isEqualTo(text.replace(' ', '\u00a0'));
    }

    @ParameterizedTest
    @CsvSource({
        "1234.5678, 3, 1230",
        "-0.00125, 3, −0.00125",
        "0.00099, 3, 9.9e−4",
        "999999, 3, 1e6",
        "355e6, 4, 3.55e8",
        "0.30000000000000004, 10, 0.3",
        "-0.0, 3, 0",
        "NaN, 3, –",
        "-Infinity, 3, −∞"
    })
    void aNumberIsPlainFromAThousandthToAMillion(double value, int digits, String text) {
        assertThat(Format.number(value, digits)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"2.2228e-3; 1 in 450", "0.4; 1 in 2.5", "7.2e-7; 1 in 1,400,000", "1e-15; 1 in 1e15"})
    void oddsHaveTwoDigits(double probability, String text) {
        assertThat(Format.odds(probability)).isEqualTo(text);
    }

    @Test
    void anIntervalInPfIsTurnedRoundInBeta() {
        assertThat(Format.betas(List.of(0.001, 0.025))).isEqualTo("1.960 to 3.090");
        assertThat(Format.betas(List.of(0.0, 0.975))).isEqualTo("−1.960 to ∞");
        assertThat(Format.betas(List.of(0.0, 1.0))).isEqualTo("−∞ to ∞");
        assertThat(Format.beta(null, null)).isEqualTo(Format.UNKNOWN);
    }

    @ParameterizedTest
    @CsvSource({"0.6, +0.60", "-0.796, −0.80", "-0.004, 0.00", ", –"})
    void whatRoundsToZeroHasNoSign(Double value, String text) {
        assertThat(Format.signed(value)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"12.04, 12", "12.26, 12.3", "-0.04, 0", "-3.5, -3.5"})
    void aCoordinateHasOneDecimalAtMostAndSvgsOwnMinus(double value, String text) {
        assertThat(Format.coordinate(value)).isEqualTo(text);
    }

    @Test
    void aNameIsCutOnlyIfItIsTooLong() {
        assertThat(Format.shortened("buckling", 8)).isEqualTo("buckling");
        assertThat(Format.shortened("buckling", 7)).isEqualTo("buckli…");
    }

    @Test
    void theReadersLocaleChangesNothing() {
        String usual = Report.html(Levee.record());
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(Report.html(Levee.record())).isEqualTo(usual);
        } finally {
            Locale.setDefault(before);
        }
    }
}
