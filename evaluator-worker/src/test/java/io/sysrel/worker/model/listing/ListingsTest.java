package io.sysrel.worker.model.listing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.protocol.coupling.OutputRule;
import io.sysrel.worker.model.run.RunFailure;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Listings as solvers print them. In these texts a slash stands for the end of a line. */
class ListingsTest {
    private static final String MOMENT = "^ +\\d+ +[-0-9.]+ +([-0-9.]+)$";

    private static double find(String regex, String match, OutputRule.Columns columns, String text) throws RunFailure {
        OutputRule rule = new OutputRule("out", regex.replace("MOMENT", MOMENT), match, null, columns);
        return new OutputSearch(
                        "u",
                        rule,
                        Path.of("out"),
                        new String(text.replace("/", "\n").getBytes(UTF_8), ISO_8859_1))
                .values(1)[0];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            7\\d\\.\\d{5}E[-+]\\d{3}(-?\\d\\.\\d{5}E[-+]\\d{3}) | 76.34921E-004-1.55842E-0024.76190E-004 | -1.55842e-2
            7\\d\\.\\d{5}E[-+]\\d{3}(-?\\d\\.\\d{5}E[-+]\\d{3}) | 76.34921E-0041.55842E-0027             | 1.55842e-2
            (\\d\\.\\d{3}E[-+]\\d\\d)          | 1.000E+012.500E-02     | 0.025
            ^ *\\d+(\\d\\.\\d+E[-+]\\d+)       | `   171.250E+02`       | 125
            ^(\\d+\\.\\d\\d)                   | 1234.5012345.678       | 1234.5
            ^.{7}(.{8})                        | 1234.5012345.6712345.67 | 12345.67
            ^([\\d.]+)                         | 1.5,2.5,3.5            | 1.5
            ^(\\d+),                           | 12,345                 | 12
            ^\\d+,([\\d.]+)                    | 1,234.5                | 234.5
            u = -?([\\d.]+)                    | u = -1.5               | 1.5
            ^7,(\\d+)                          | 7,120,450,3            | 120
            stress\\D+([\\d.]+)                | stress - 250.5         | 250.5
            node-(\\d+)                        | node-12                | 12
            u = ([\\d.]+)                      | u = 1.5, v = 2         | 1.5
            u = (\\d+\\.\\d+)                  | u = 1.5.               | 1.5
            u\\.+(\\d\\S*)                     | u.......12.5           | 12.5
            u = ([\\d.]+)                      | u = 1.5deg             | 1.5
            ^([\\d.]+)                         | 1.5-2000.25            | 1.5
            u = (\\S+)                         | u = 1.5-100            | 1.5e-100
            ^\\S+ \\S+ (\\S+)                  | 2024-01-05 0.0-0.5 7.5 8 | 7.5
            """)
    void aNumberIsWhatThePatternCaptured(String regex, String text, double expected) throws RunFailure {
        assertThat(find(regex, null, null, text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            u = ([0-9.]+)                    | u = 1,234.5
            ([0-9.]+)                        | u = 1,234.5
            u = ([0-9.]+)                    | u = 12,5
            u = ([0-9.]+)                    | u = 1.234,5
            u = ([0-9.]+)                    | u = 1'234.5
            u = ([\\d.]+)                    | u = 1.5D+03
            u = ([\\d.]+)                    | u = 1.5-100
            u = (\\d+)                       | u = 12.5
            u =\\D*?(-?[\\d.]+)              | u = −250.5
            u = (-?[\\d.]+)                  | u = 250.5-
            u =\\D*([\\d.]+)                 | u = - 250.5
            u = ([\\d.]+)                    | u = 1 234.5 kN
            u = (\\d+\\.\\d\\d)              | u = 1.2345E+03
            ([\\d.]+)$                       | u = 1.5E+03
            (-?[\\d.]+)$                     | u = 1.5E-03
            u\\D+([\\d.]+)                   | u = -1.5
            u.*(\\d+\\.\\d+)                 | u = 12.5
            u.*(\\d\\.\\d+E.\\d+)            | u = 12.5E+03
            ^(\\d\\.\\d+E[-+]\\d\\d)         | 1.5E-0024.7E-004
            ^(\\d\\.\\d+E[-+]\\d+)           | 1.5E-024.7E-04
            ^[\\d.]+ *(\\d+\\.\\d+)$         | 204.001234.56
            """)
    void aCaptureThatMayBeCutShortFailsTheRun(String regex, String text) {
        assertThatThrownBy(() -> find(regex, null, null, text))
                .isInstanceOf(RunFailure.class)
                .hasMessageContaining("may be cut short")
                .hasMessageContaining(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            MOMENT | absmax | ` NODE   SHEAR  MOMENT/    1  340.00-1020.00/    2  297.50 -780.94` | 340.00-1020.00
            MOMENT | absmax | `    1  340.00 -920.00/    2  297.5012780.94/    3  297.50 -780.94` | 297.5012780.94
            MOMENT | last   | `    1  340.00 -920.00/    212297.50 -780.94`                       | 212297.50
            MOMENT | last   | `    1  340.00 -920.00/STEP 2/    1  340.00-1020.00/END`            | 340.00-1020.00
            MOMENT | first  | `    1  340.00-1020.00/    2  297.50 -780.94`                       | 340.00-1020.00
            MOMENT | absmax | ` 9999  340.00 -920.00/10000  297.50 -980.94`                       | 10000
            MOMENT | absmax | `    1  340.00 -920.00/    2  297.50 -1.2E+04`                      | -1.2E+04
            MOMENT | absmax | `    1  340.00 -920.00/    2  297.50 -1,200.00`                     | -1,200.00
            MOMENT | absmax | `    1  340.00 -920.00/    2  297.50 -999.00 <-- MAX`               | <-- MAX
            MOMENT | absmax | `    1  340.00 -920.00/    2  297.50   #####`                       | #####
            MOMENT | absmax | `    1   10.00  100.00//    2   20.00  900.00//    3   30.00 1.2E+04` | 1.2E+04
            MOMENT | absmax | `    1   30.00 1,200.00//    2   20.00  900.00`                     | 1,200.00
            MOMENT | max    | `    2   20.00  900.00/    3   30.00%12000.00`                      | %12000.00
            ^ +\\d+ +\\S+ +([\\d.]+)$ | absmax | `    2   20.00  900.00// PAGE 2/    3   30.00 -950.00` | -950.00
            ^ +\\d+ [A-Z]+ +(\\S+)$ | max | `    2 LIVE   900.00/    3 WIND1200000.00`            | WIND1200000.00
            ^ \\S* +\\d+ +[-\\d.]+ +([-\\d.]+)$ | absmax | `       2   20.00  200.00/       3   30.00-1200.00/ B2    1   10.00  100.00` | -1200.00
            ^ +\\d+ +[-\\d.]+ +([-\\d.]+) | absmax | `    2   20.00  900.00 OK/    3   30.00-1200.00` | -1200.00
            \\d +[-\\d.]+ +([-\\d.]+)$ | absmax | `       2   20.00  200.00/ B2    1   30.00-1200.00/       2   10.00  100.00` | -1200.00
            MOMENT | last   | `    1 3.5 9.5/    2 3.5 ***`                                       | ***
            ^ +\\S+ +\\S+ +(\\S+)$ | last | `      1.00      2.00      3.00/******************************` | *****
            ^ *([\\d.]+)$          | last | `STEP 1/    12.5/STEP 2/********/END`                 | *****
            u = +([\\d.]+)         | last | `u =  999.50/v = 1/u =1000.50/v = 2`                  | u =1000.50
            u = ([\\d.]+)          | last | `u = 1.5/step 2/u = -2.5`                             | u = -2.5
            u = (\\d+\\.\\d+) mm   | last | `u = 1.5 mm/step 2/u = 1e-05 mm`                      | 1e-05
            ^ +9 +\\S+ +(\\S+)$    | last | `    9    1.00    2.00/   10    1.00    2.00/    9    1.00-2000.00/   10    1.00    2.00` | -2000.00
            TABLE\\s+9 +\\S+ +(\\S+)$ | last | `TABLE/    9    1.00    2.00/TABLE/    9    1.00-2000.00` | -2000.00
            ^ +\\d+ +\\S+ +(\\S+)  | last | `    1  340.00-1020.00    7.00`                       | 340.00-1020.00
            ^\\s*\\d+\\s+\\S+\\s+(\\S+) | max | `    1  340.0011020.00/    2  297.50 -780.94`     | 2  297.50
            ^ +\\S+ +(\\S+)        | max  | `    1  340.00    7.00/    212297.50    8.00`         | 212297.50
            """)
    void aRowThatHasOutgrownItsFormatFailsTheRunAndIsQuoted(String regex, String match, String text, String quoted) {
        for (String lines : List.of(text, text.replace("/", "\r/"))) {
            assertThatThrownBy(() -> find(regex, match, null, lines))
                    .isInstanceOf(RunFailure.class)
                    .hasMessageContaining(quoted);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            MOMENT | absmax | ` NODE   SHEAR  MOMENT/ ---- ------- -------/    1  340.00    1.50/ TOTAL 340.00 -920.00`
            MOMENT | absmax | `    1  340.00    1.50/       340.00 -920.00/    9 rows printed`
            ^ +\\d+ +(\\d+\\.\\d+)$ | max | `    1       2/    1    1.50`
            MOMENT | absmax | `    1  340.00    1.50/DISPLACEMENTS/    1 1.0E-03 2.0E-03`
            MOMENT | absmax | `*********************/    1  340.00    1.50/*********************/**** **** ****`
            ^ *([\\d.]+) *$       | last | `    1.50/********************/***** END *****/**** 2 ERRORS ****`
            RESULT\\D+([\\d.]+)   | last | `RESULT/******/  1.5`
            RESULT\\D+([\\d.]+)   | last | ` RESULT/ ******/ Uy = 1.5`
            STRESS\\D+([\\d.]+)   | last | ` ***** MAX STRESS ***** 1.5`
            Residual.*?([\\d.]+)  | last | `Residual (inf norm): 1.5`
            MOMENT | absmax | `    1  340.00    1.50/MASSES/    1  1234567.891`
            ^ +9 +\\S+ +(\\S+)$   | last | `    9    1.00    1.50/   10    1.00-2000.00`
            ^ 1\\.00 +(\\S+)$     | last | ` 1.00    1.50/ 2.00-2000.00`
            ^u = (\\S+)           | last | `u = 1.5/  u = 7.5/v = 2`
            ^BEAM +([\\d.]+)      | max  | `BEAM   1.5/COLUMN-2000.0`
            ^ +\\d+ +([\\d.]+)$   | max  | `    1    1.50/    2   -7.00`
            """)
    void whatThePatternLeavesOutOnPurposeStaysOut(String regex, String match, String text) throws RunFailure {
        assertThat(find(regex, match, null, text)).isEqualTo(1.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ^ +\\d+        | absmax | ` NODE   SHEAR  MOMENT/    1  340.00-1020.00/    2  297.50 -780.94` | 1020
            ^\\s*\\d+\\s*  | max    | `/    112340.0011020.0012345.00/    2  297.50 -780.94    1.00/`     | 11020
            \\d+           | last   | `    1  340.00 -920.00/END`                                         | -920
            TABLE\\s+1     | last   | `TABLE/    1  340.00-1020.00/    2  297.50 -780.94`               | -1020
            """)
    void columnsReadAFieldOfFixedWidth(String regex, String match, String text, double expected) throws RunFailure {
        assertThat(find(regex, match, new OutputRule.Columns(14, 21), text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `    1  340.00 -920.00/    2  297.50********` | not a finite number
            `    1  340.00 -920.00/    2  297.50`         | not a finite number
            `    1  340.00 -920.00/    2  297.50-10000.00` | may be cut short
            `    1  340.00 -920.00    1.00/    2-10297.50-1000.00    1.00` | not a finite number
            `    1  34.0    920.00/    2  29.5 112345.00` | may be cut short
            `    2  29.5 112345.00`                       | may be cut short
            `    2      1,234.5000`                       | may be cut short
            `    1  340.00    1.50E+03`                   | may be cut short
            """)
    void columnsThatHoldNoWholeNumberFailTheRun(String text, String message) {
        assertThatThrownBy(() -> find("^ +\\d+", "absmax", new OutputRule.Columns(14, 21), text))
                .hasMessageContaining(message);
    }

    /** Fortran's (I5,3F8.2), with values that sometimes fill or overflow their fields. */
    @Test
    void aFixedWidthTableGivesItsTrueExtremeOrAFailedRun() {
        Random random = new Random(1);
        List<String> patterns = List.of(
                "^ +\\d+ +[-\\d.]+ +([-\\d.]+) +[-\\d.]+$",
                "^\\s*\\d+\\s+\\S+\\s+(\\S+)",
                "^ +\\d+ +\\S+ +(-?\\d+\\.\\d+)",
                "^ *\\d+ *-?\\d+\\.\\d\\d *(-?\\d+\\.\\d\\d)");
        int read = 0;
        for (int trial = 0; trial < 4000; trial++) {
            StringBuilder table = new StringBuilder(" NODE   SHEAR  MOMENT   FORCE/");
            double extreme = 0;
            boolean roomy = true;
            for (int row = 1; row <= 4; row++) {
                table.append("%5d".formatted(row));
                for (int column = 0; column < 3; column++) {
                    double value = Math.rint(100 * random.nextGaussian() * (random.nextInt(12) == 0 ? 2e4 : 200)) / 100;
                    String field = String.format(Locale.ROOT, "%8.2f", value);
                    table.append(field.length() > 8 ? "********" : field);
                    extreme = column == 1 ? Math.max(extreme, Math.abs(value)) : extreme;
                    roomy &= field.startsWith(" ");
                }
                table.append("/");
            }
            String pattern = patterns.get(trial % patterns.size());
            try {
                assertThat(find(pattern, "absmax", null, table + " END/"))
                        .as("%s in %s", pattern, table)
                        .isEqualTo(extreme);
                read++;
            } catch (RunFailure e) {
                assertThat(roomy).as("%s in %s", e.getMessage(), table).isFalse();
            }
        }
        assertThat(read).as("both outcomes occur").isBetween(1000, 3500);
    }
}
