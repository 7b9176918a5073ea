package io.sysrel.protocol.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.protocol.argument.Argument;
import io.sysrel.protocol.argument.ArgumentValue;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateTest {
    private static final List<String> INPUTS = List.of("h", "E", "wall-load");

    private static String fill(String text, double... values) {
        return new Template(text, INPUTS).fill(named(values));
    }

    @Test
    void aPlaceholderIsAFormulaOrAnInputOfAnyName() {
        assertThat(fill("{{1.25*h}}, {{ max(h, E)/4 :%6.3f}}, {{wall-load}}, {{`wall-load`*2}} $1", 2, 3, -0.5))
                .isEqualTo("2.5,  0.750, -0.5, -1.0 $1");
        assertThat(new Template("{{2*h}} {{wall-load}}", INPUTS).inputs()).containsExactlyInAnyOrder("h", "wall-load");
    }

    @Test
    void aWholeNumberHasNoPoint() {
        assertThat(fill("{{h:%5d}}|{{E:%d}}|{{0.1*h*10:%d}}", 3, -2e11, 0)).isEqualTo("    3|-200000000000|3");
    }

    @Test
    void anyNumberFitsTwentyCharactersEvenAfterAMinusSignAndKeepsTwelveDigits() {
        Random random = new Random(1);
        Template template = new Template("{{h}}", INPUTS);
        for (int trial = 0; trial < 20_000; trial++) {
            double value = random.nextGaussian()
                    * Math.pow(10, random.nextInt(trial % 2 == 0 ? 30 : 600) - (trial % 2 == 0 ? 15 : 300));
            String written = template.fill(named(value));
            assertThat(written.replaceFirst("^-", ""))
                    .hasSizeLessThanOrEqualTo(19)
                    .matches("\\d+\\.\\d+(E-?\\d+)?");
            assertThat(Double.parseDouble(written) / value).isCloseTo(1, within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2.0512345678901234E11, 205123456789.01233",
        "0.30000000000000004, 0.30000000000000004",
        "1.2345678901234567E-5, 1.23456789012346E-5",
        "2.1E11, 2.1E11",
        "0, 0.0"
    })
    void digitsAreDroppedOnlyWhereTheyDoNotFit(double value, double readBack) {
        assertThat(Double.parseDouble(fill("{{h}}", value))).isEqualTo(readBack);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {{e}}         | line 2 has {{e}}, which is not an input of the model
            {{2*b}}       | line 2 has {{2*b}}, which is not a formula of the model's inputs
            {{h*}}        | line 2 has {{h*}}, which is not a formula
            {{2*pi}}      | reads no input
            {{h/4:%5d}}   | h/4 = 0.5 is not a whole number, which %5d needs
            {{E:%4d}}     | E = 12345 is wider than its format %4d
            {{h:%5.2d}}   | the format of h must be like
            {{h:%s}}      | the format of h must be like
            {{1/(h-2)}}   | is Infinity, not a finite number
            {{E:%6.2f}}   | E = 12345.00 is wider than its format %6.2f
            """)
    void aBadPlaceholderIsNamed(String placeholder, String message) {
        assertThatThrownBy(() -> fill("first\n" + placeholder, 2, 12345, 0))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    private static Map<String, ArgumentValue> named(double... values) {
        return Argument.valuesAt(
                INPUTS.stream()
                        .limit(values.length)
                        .<Argument>map(Argument.Real::new)
                        .toList(),
                values);
    }
}
