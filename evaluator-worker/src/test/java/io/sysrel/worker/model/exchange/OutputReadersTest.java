package io.sysrel.worker.model.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.protocol.coupling.OutputRule;
import io.sysrel.worker.model.listing.OutputSearch;
import io.sysrel.worker.model.run.RunFailure;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputReadersTest {

    private static final List<String> OUTPUTS = List.of("sag", "inflow");

    private static double[] read(String protocol, String text) throws RunFailure {
        String lines = text.replace("/", "\r\n");
        return switch (protocol) {
            case "json" -> new JsonExchange(OUTPUTS).parse(lines);
            case "dakota" -> new DakotaExchange(OUTPUTS, Path.of(""), false).parse(lines);
            default ->
                new double[] {
                    new OutputSearch(
                                    "sag",
                                    new OutputRule("f", "sag *([-+\\w.]+)", null, null, null),
                                    Path.of("f"),
                                    lines)
                            .values(1)[0],
                    new OutputSearch(
                                    "inflow",
                                    new OutputRule("f", "^inflow(.*)$", "first", null, null),
                                    Path.of("f"),
                                    lines)
                            .values(1)[0]
                };
        };
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            json | {"sag": 0}/{"inflow": -2e-100, "sag": 1500, "note": "x"}//
            json | {"sag": 1.5D+03, "inflow": -.2-099}
            json | start/{/  "sag": 1.5D+03,/  "inflow": -2e-100,/  "steps": [/    {"sag": 1, "inflow": 1}/  ]/}/done in 3 s
            json | {half a line/{"sag": 1500, "inflow": -2e-100, "note": "a\\": 1, }"}/{"level": "info"}/[INFO] {done}
            dakota | 1.5D+03 sag/-0.2-099 inflow/[ 1 2 ]
            dakota | 1500 -2e-100
            dakota | -2e-100 inflow/1500 sag
            dakota | 1500 response_fn_1/-2e-100
            files | sag 1/inflow -0.2-099/sag 1.5D+03/inflow 7
            """)
    void readsWhatSimulatorsPrint(String protocol, String text) throws RunFailure {
        assertThat(read(protocol, text)).containsExactly(1500, -2e-100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            json | {"sag": NaN, "inflow": 1} | the output sag is 'NaN'
            json | {"sag": null, "inflow": 1} | the output sag is 'null'
            json | {"sag": true, "inflow": 1} | not a finite number
            json | {"sag": 1e999, "inflow": 1} | not a finite number
            json | {"Sag": 1, "inflow": 1} | sag is missing; the program wrote Sag
            json | {"sag": 1, "sag": 2, "inflow": 1} | must be one JSON object
            json | {"sag": 1,5, "inflow": 1} | must be one JSON object
            json | done | got 'done'
            json | {'sag': 1, 'inflow': 1} | in Python, print json.dumps
            json | {"sag": 1, "inflow": 1}/{"sag": 2, "infl | must be one JSON object
            json | {"sag": 1, "inflow": 1}/{"sag": NaN, "inflow": 1}/done | the output sag is 'NaN'
            json | {"sag": 1, "inflow": 1}/{"error": "diverged"} | the program reported 'diverged'
            json | {"sag": 1, "inflow": 1}/{"error": {"type": "Diverged"}} | Diverged
            json | {"step": 1, "sag": 1, "inflow": 1}/{"step": 2, "converged": false} | sag is missing
            json | {"sag": 1, "inflow": 1} is a guess | must be one JSON object
            json | "steps": [/{"sag": 1, "inflow": 1}/] | must be one JSON object
            dakota | Failed: no convergence | the driver reported 'Failed: no convergence'
            dakota | 1 nan/2 | must have 2 values; got 3
            dakota | 1/NaN | the output inflow is 'NaN'
            dakota | 1,5/2 | the output sag is '1,5'
            dakota | ******** sag/2 | not a finite number
            dakota | 1 inflow/2 other | labels value 1 as inflow
            files | inflow 1 | the output sag is missing
            files | sag 1/inflow Infinity | not a finite number
            """)
    void whatIsNotANumberFailsTheRun(String protocol, String text, String message) {
        assertThatThrownBy(() -> read(protocol, text))
                .isInstanceOf(RunFailure.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            json | {"sag": 1.5e3, "inflow": -2}
            dakota | 1.5e3 sag/-2 inflow
            files | sag 1.5e3/inflow -2
            """)
    void damagedOutputGivesFiniteNumbersOrAFailedRun(String protocol, String sound) {
        Random random = new Random(1);
        String marks = "{}[]\":,/ -+.eD19*\\\0\ud83d$";
        int failed = 0;
        for (int trial = 0; trial < 3000; trial++) {
            StringBuilder text = new StringBuilder(sound);
            for (int edit = 0; edit <= trial % 4; edit++) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), String.valueOf(marks.charAt(random.nextInt(marks.length()))));
            }
            try {
                assertThat(Arrays.stream(read(protocol, text.toString())))
                        .hasSize(2)
                        .allMatch(Double::isFinite);
            } catch (RunFailure e) {
                failed++;
            }
        }
        assertThat(failed).as("both outcomes occur").isBetween(1, 2999);
    }
}
