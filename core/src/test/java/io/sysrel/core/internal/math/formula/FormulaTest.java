package io.sysrel.core.internal.math.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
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
            Phi(-x) | 0.0013498980316300933
            PhiInv(0.975) + erf(1) | 2.802664777489769
            floor(-x/2) + 10*ceil(x/2) + 100*sign(-σ) | -82
            round(2.5) + 10*round(-0.5) + 100*round(0.49999999999999994) | -7
            atan2(σ, -σ)/pi + hypot(x, 4, 12) | 13.75
            interp(x, [0, 2, 6], [5, 1, 9]) | 3
            interp(-x, [0, 1], [5, 7]) + interp(limit, [0, 1], [5, 7]) | 12
            interp(σ, [1, 3, 4], [x, 2*x, sqrt(-x)]) | 4.5
            sum([1, 2, x]*[x, σ, 1]) + [x, σ][2] | 12
            max(abs([x, -8, σ]) - 1, 0) + min([x]) | 10
            atLeast(2, [9, x], σ) + sum(if([x, σ] > 2, 10, 1)) | 14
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
            phi(x) | 1 | did you mean 'Phi'?
            2*[x, σ] | 1 | is a list of 2, where one number is needed
            max([1, 2] + [x, x, x]) | 23 | lists of 2 and 3 elements
            [x, σ][3] | 7 | whole constant from 1 to 2
            [x, σ][0] | 7 | whole constant from 1 to 2
            x[1] | 2 | not a list
            max([x, σ) | 10 | expected an operator or ']'
            interp(x, [2, 1], [0, 1]) | 1 | constants that rise
            interp(x, [1, 2], [0]) | 1 | two lists of one length
            """)
    void saysWhereAndWhy(String formula, int position, String rule) {
        assertThatExceptionOfType(FormulaException.class)
                .isThrownBy(() -> program(formula))
                .withMessageContaining(rule)
                .matches(e -> e.position() == position);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "min(1, x)",
                "max(x, 1)",
                "atLeast(1, -5, 2, x)",
                "x < 1",
                "x != 1",
                "if(x, 1, 1)",
                "x^0",
                "hypot(1/0, x)",
                "sign(x)",
                "Phi(x)",
                "PhiInv(x)",
                "interp(x, [0, 1], [0, 0])"
            })
    void nanSpreads(String formula) {
        assertThat(program(formula).evaluate(new double[] {Double.NaN})).isNaN();
    }

    @Test
    void nanInTheBranchNotTakenIsHarmless() {
        assertThat(program("if(x > 0, sqrt(x), 1)").evaluate(new double[] {-1})).isEqualTo(1);
    }

    @Test
    void aNameThatIsAlsoAFunctionsKeepsItsMeaning() {
        Scope scope = Scope.of(List.of("sign", "sum", "Phi"), Map.of());
        assertThat(Program.of(Parser.parse("sign*sum + Phi + sign(sum)", scope)).evaluate(new double[] {2, -3, 10}))
                .isEqualTo(3);
    }

    @Test
    void anyFormulaOfAListIsThatOfEachElement() {
        String[] shapes = {"(# + #)", "(# - #)", "#*#", "abs(#)", "-#", "hypot(#, #)", "if(# > 0, #, #)", "floor(#)"};
        String[] leaves = {"@", "@", "x", "σ", "1.5"};
        Random random = new Random(3);
        for (int trial = 0; trial < 300; trial++) {
            String text = "(@ + #)";
            for (int step = 0; text.contains("#"); step++) {
                String[] options = step < 5 ? shapes : leaves;
                text = text.replaceFirst("#", options[random.nextInt(options.length)]);
            }
            double[] point = random.doubles(3, -3, 3).toArray();
            double first = program(text.replace("@", "x")).evaluate(point);
            double second = program(text.replace("@", "`tip load`")).evaluate(point);
            String list = text.replace("@", "[x, `tip load`]");
            assertThat(Stream.of(list + "[2]", "max(" + list + ")", "sum(" + list + ")"))
                    .extracting(formula -> program(formula).evaluate(point))
                    .as(text)
                    .containsExactly(second, Math.max(first, second), first + second);
        }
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
                "x x x σ 1 2. .e 1e + - * / ^ ** ( ( ) ) , . ` < = min( if( atLeast(1, [ ] [1] sum( \ud83d \0 − pi"
                        .split(" ", -1);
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
