package io.sysrel.core.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {

    private static final Scope SCOPE = Scope.of(List.of("x", "σ", "tip load"), Map.of("limit", 10.0));

    private static Program program(String formula) {
        return Program.of(Parser.parse(formula, SCOPE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -x^2 | -9
            2^x^2 | 512
            2**-x | 0.125
            (x + 1)^5 | 1024
            limit - x - σ - 1 | 4
            12/x*σ/4 | 2
            2*-x | -6
            1e-3*2E3 + .5 + 1. | 3.5
            x − σ × 4 | -5
            `tip load` + pi | 10.141592653589793
            if(x >= 3, σ, -σ) | 2
            (x < σ) + 2*(x != σ) + 4*(x == 3) + 8*(x <= 3) + 16*(x > 3) | 14
            min(x, σ, 5) + max(x) | 5
            atLeast(2, 9, x, σ, 4) | 3
            atLeast(3, x, σ, atLeast(1, 8, x + 4)) | 7
            log(exp(x)) + log10(100) + sqrt(abs(-x*x)) | 8
            asin(sin(x/4)) + acos(cos(x)) + atan(tan(x/4)) | 4.5
            sinh(x)/cosh(x) - tanh(x) | 0
            """)
    void followsTheUsualRules(String formula, double expected) {
        assertThat(program(formula).evaluate(new double[] {3, 2, 7})).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 + limt | 5 | did you mean 'limit'?
            sqr(x) | 1 | did you mean 'sqrt'?
            2*(x + 1 | 3 | never closed
            2 x | 3 | expected an operator
            0,5*x | 2 | decimals with a point
            1 < x < 2 | 7 | cannot be chained
            x + | 4 | found the end
            if(x, 1) | 1 | takes 3 arguments
            atLeast(3, x, σ) | 1 | whole number k
            x(2) | 1 | to multiply
            1e999 | 1 | too large
            """)
    void saysWhereAndWhy(String formula, int position, String rule) {
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> program(formula))
                .withMessageContaining(rule)
                .matches(e -> e.position() == position);
    }

    @ParameterizedTest
    @ValueSource(strings = {"min(1, x)", "max(x, 1)", "atLeast(1, -5, 2, x)", "x < 1", "x != 1", "if(x, 1, 1)", "x^0"})
    void nanSpreads(String formula) {
        assertThat(program(formula).evaluate(new double[] {Double.NaN})).isNaN();
    }

    @Test
    void nanInTheBranchNotTakenIsHarmless() {
        assertThat(program("if(x > 0, sqrt(x), 1)").evaluate(new double[] {-1})).isEqualTo(1);
    }

    @Test
    void longFormulasWorkAndDeepOnesAreRefused() {
        assertThat(program("x" + " - x*x + x".repeat(20_000)).evaluate(new double[] {2}))
                .isEqualTo(2 - 40_000);
        for (String deep :
                List.of("(".repeat(100_000), "-".repeat(100_000), "x" + "/x".repeat(100_000), "x^".repeat(100_000))) {
            assertThatExceptionOfType(FormulaException.class)
                    .isThrownBy(() -> program(deep))
                    .withMessageContaining("nested at most");
        }
    }

    @Test
    void columnsAgreeWithPointsAndWithSorting() {
        Random random = new Random(1);
        double[][] columns = {
            random.doubles(2500).toArray(), null, random.doubles(2500).toArray()
        };
        Program program = program("atLeast(3, x, `tip load`, 0.5, x^3, 1 - x)");
        double[] out = new double[2500];
        program.evaluate(columns, out.length, out);
        assertThat(program.slots()).containsExactly(0, 2);
        for (int i = 0; i < out.length; i++) {
            double x = columns[0][i];
            double[] sorted = {x, columns[2][i], 0.5, x * x * x, 1 - x};
            Arrays.sort(sorted);
            assertThat(out[i]).isEqualTo(sorted[2]).isEqualTo(program.evaluate(new double[] {x, 0, columns[2][i]}));
        }
    }

    @Test
    void anyTextIsEitherAFormulaOrAPlacedError() {
        String[] pieces =
                "x x x σ 1 2. .e 1e + - * / ^ ** ( ( ) ) , . ` < = min( if( atLeast(1, \ud83d \0 − pi".split(" ", -1);
        Random random = new Random(2);
        int accepted = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(9), 0, pieces.length).forEach(k -> text.append(pieces[k]));
            try {
                double[] out = new double[1];
                Program program = program(text.toString());
                program.evaluate(new double[][] {{3}, {2}}, 1, out);
                assertThat(out).containsExactly(program.evaluate(new double[] {3, 2}));
                accepted++;
            } catch (FormulaException e) {
                assertThat(e.position()).isBetween(1, text.length() + 1);
            }
        }
        assertThat(accepted).isBetween(500, 10_000);
    }
}
