package io.sysrel.protocol.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.protocol.input.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    private static TableText csv(String text) {
        return new TableText("p.csv", text, null);
    }

    private static List<double[]> read(String text) {
        return CsvReader.read(csv(text), List.of("a", "b"), List.of());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b\n1.5,-2000\n0.125,3",
                "a;b\n1,5;-2000\n0,125;3\n",
                "A [m];b (kN)\n1,5;-2000\n0.125;３",
                "a,b\nkN/m²,-\n1.5,-2000\n0.125,3",
                "sep=;\na;b\n1,5;-2.000\n0,125;3",
                "a,b\n1.5,\"-2,000\"\n0.125,3",
                "a,b\n\"1,5\",-2000\n\"0,125\",3",
                "a\tb\n1.5\t\u22122\u00a0000\n12.5%\t3",
                "Runs of 5\" pipe, March\n\n a , b ,,\n,,\n1.5,-2E3\n\n# checked\n1.25D-1,+3\n\n",
                "note,B,A\n\"two,\nlines\",-2000,1.5\nnote,B,A\n=1,3,.125"
            })
    void readsWhatSpreadsheetsWrite(String text) {
        assertThat(read(text)).containsExactly(new double[] {1.5, -2000}, new double[] {0.125, 3});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,b/1,5,2 | p.csv:2: this row has 3 cells but the header has 2
            a,b,note/1,5,2 / 1,5,2,x | p.csv:3: this row has 4 cells
            a;b/1.234;2 | could have a decimal mark or a thousands separator
            a,b/"1,234",2 | could have a decimal mark or a thousands separator
            a;b/1,5;2.5/1,234;1 | p.csv:3: column a: '1,234' could have a decimal mark
            a,b/abc,def/1,2 | p.csv:2: column a must be a finite number
            a [m],a [mm],b/1,2,3 | two columns are named 'a'
            a,b//1, | p.csv:3: column b is empty
            a,b/#REF!,1 | must be a finite number; got '#REF!'
            a,b/2 mm,1 | must be a finite number
            a,b,a/1,2,3 | two columns are named 'a'
            a,c/1,2 | p.csv:1: the header has no column for b
            """)
    void refusesWhatIsAmbiguous(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void textThatLooksLikeAFormulaStaysText() {
        assertThat(CsvWriter.line(Arrays.asList("=1+1", " @x", "-a,\"b\"", -1.5, 3, null)))
                .isEqualTo("'=1+1,' @x,\"'-a,\"\"b\"\"\",-1.5,3,\n");
    }

    @Test
    void whatIsWrittenReadsBackToTheLastBit() {
        List<String> names = List.of("=a", "b;\"c\"", "e", "E");
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double[] row = {
                random.nextInt(9999) / 1000.0, Double.longBitsToDouble(random.nextLong() >>> 2), -trial, 1.234
            };
            assertThat(CsvReader.read(csv(CsvWriter.line(names) + CsvWriter.line(row)), names, List.of()))
                    .containsExactly(row);
        }
    }

    @Test
    void anyTextGivesFiniteNumbersOrARefusal() {
        Random random = new Random(2);
        String marks = "1123,,;.\"\n\n e-%#";
        int rows = 0;
        for (int trial = 0; trial < 10_000; trial++) {
            StringBuilder text = new StringBuilder(trial % 2 == 0 ? "a,b\n" : "a;b\n");
            random.ints(random.nextInt(10), 0, marks.length()).forEach(k -> text.append(marks.charAt(k)));
            try {
                for (double[] row : read(text.toString())) {
                    assertThat(row[0] * 0 + row[1] * 0).isZero();
                    rows++;
                }
            } catch (BadInputException e) {
                assertThat(e.line()).isPositive();
            }
        }
        assertThat(rows).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total,,9", ",Mean:,4.5", "Std. dev.,,0.7"})
    void aSummaryRowIsNoMeasurement(String summary) {
        String rows = "cube,day,fc\nA,7,4\nB,7,5\n";
        assertThatThrownBy(() -> CsvSample.read(csv(rows + summary), "fc", null))
                .hasMessageContainingAll("p.csv:4: column fc", "looks like a summary");
        assertThat(CsvSample.read(csv(rows + "# " + summary), "fc", null).readings())
                .extracting(CsvSample.Reading::value)
                .containsExactly(4.0, 5.0);
    }

    @Test
    void theLabelsOfAMatrixMayStandInAnyColumn() {
        assertThat(CsvMatrix.read(csv("b,a,input\n0.5,1,a\n1,0.5,b\n"), List.of("a", "b")))
                .containsExactly(List.of(1.0, 0.5), List.of(0.5, 1.0));
    }
}
