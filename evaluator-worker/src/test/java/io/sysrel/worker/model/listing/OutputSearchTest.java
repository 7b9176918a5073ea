package io.sysrel.worker.model.listing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.protocol.coupling.OutputRule;
import io.sysrel.worker.model.run.RunFailure;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these texts a slash stands for the end of a line. */
class OutputSearchTest {

    private static double find(String regex, String match, String after, String text) throws RunFailure {
        OutputRule rule = new OutputRule("out", regex, match, after, null);
        return new OutputSearch("u", rule, Path.of("out"), text.replace("/", "\n")).values(1)[0];
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            first  |       | 9
            last   |       | 2
            min    |       | -7
            max    |       | 9
            absmax |       | 9
            first  | step. | -7
            max    | step. | 3
            absmax | step. | 7
            """)
    void matchChoosesAmongTheNumbersAfterTheLastMarker(String match, String after, double expected) throws RunFailure {
        assertThat(find("^ (\\S+)", match, after, "step1/ 9/ 1/step2 5/ -7/ 3/ 2/"))
                .isEqualTo(expected);
    }

    @Test
    void aLoneValueLosesItsSignUnderAbsmax() throws RunFailure {
        assertThat(find("(\\S+)", "absmax", null, "-4")).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u = ([-\\d.]+)                        | last   | u = 1.5/u = NaN/done
            u = ([-\\d.]+)                        | last   | u = 1.5/u = -nan(ind)
            u = (\\d+\\.\\d+E[-+]\\d+)            | last   | u = 1.5E+00/u = Infinity
            u = ([-\\d.]+)                        | last   | u = 1.5/u = 1.#INF00
            u = (\\d\\.\\d+)                      | last   | u = 1.5/u = -1.#IND00
            u =\\s+([\\d.]+)                      | last   | u =  1.5/u =********
            ^\\s*\\d+\\s+[\\d.]+\\s+([\\d.]+)$    | last   | 1  0.5  1.5/2  NaN  NaN
            ^\\s*\\d+\\s+[\\d.]+\\s+([\\d.]+)$    | last   | 1  0.5  1.5/2**********
            ^\\s*\\d+\\s+[\\d.]+\\s+([\\d.]+)$    | last   | 1  0.5  1.5/2  NaN  2.5
            table\\s+3\\s+([\\d.]+)               | last   | table/ 3 1.5/table/ 3 NaN
            U2\\D+([\\d.]+)                        | last   | U2 = NaN/ time = 2.0
            (?s)STEP.*U2 = ([\\d.]+)              | last   | STEP/U2 = 7.7/U2 = NaN
            RESULTS(?:\\s+\\d+ +([\\d.]+))+        | last   | RESULTS/1 1.5/2 NaN
            ^(-?[\\d.]+)$                         | absmax | 1/NaN/3
            ^(-?[\\d.]+)$                         | min    | 1/3/*****
            ^(\\S+)$                              | max    | 1/NaN/3
            u = ([\\d.]+)                         | first  | u = NaN/u = 2
            """)
    void aNonNumberWhereAMatchShouldBeFailsTheRun(String regex, String match, String text) {
        assertThatThrownBy(() -> find(regex, match, null, text))
                .isInstanceOf(RunFailure.class)
                .hasMessageContaining("not a finite number");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u = ([\\d.]+)  | last  | u = NaN/u = 1.5
            u = ([\\d.]+)  | first | u = 1.5/u = NaN
            u = ([\\d.]+)  | last  | u = 1.5/residual = NaN/******** end ********/u = information
            ^\\S+ \\S+ (\\S+) | last  | 1 NaN 1.5
            ^([\\d.]+)$    | last  | 1.5/************************************************************/*** end
            """)
    void oneElsewhereDoesNot(String regex, String match, String text) throws RunFailure {
        assertThat(find(regex, match, null, text)).isEqualTo(1.5);
    }

    @Test
    void itIsFoundFarPastTheLastNumberAndManyOthers() {
        String text = "u = 1.5/" + "residual NaN/".repeat(40_000) + "u = NaN/";
        assertThatThrownBy(() -> find("u = ([\\d.]+)", "last", null, text)).hasMessageContaining("not a finite number");
    }

    @Test
    void aMissingMarkerIsNoReasonToSearchTheWholeFile() {
        assertThatThrownBy(() -> find("(\\d)", "last", "step 2", "step 1/4"))
                .hasMessageContaining("nothing in out matches step 2");
    }
}
