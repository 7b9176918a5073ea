package io.sysrel.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The couplings in examples/simulators, run from the installed archive. */
class ExampleSimulatorsIT {
    /** From examples/simulators/exact.py. */
    private static final double BRACKET_PF = 9.992795e-4;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"python, python3", "dakota, awk", "calculix, ccx"})
    void theBracketConvergesToItsClosedForm(String example, String program) {
        Outside.requireOnPath(program);
        Path problem = Installation.example("simulators/" + example + "/bracket.yaml");
        JsonNode result = Installation.sysrel("run", problem, "--json", "--out", folder.resolve("run"))
                .exitsWith(0)
                .json();
        // Three times the default sampling c.o.v., and the default tolerance.
        assertThat(result.get("pf").asDouble()).isCloseTo(BRACKET_PF, withinPercentage(4));
        assertThat(result.at("/evaluations/failed").asInt()).isZero();
        assertThat(result.at("/evaluations/total").asInt()).isBetween(5, 60);
    }

    @Test
    void earlierRunsSaveMostOfTheCostOfAChangedLoad() {
        Path roof = Installation.example("roof-truss-one-model.yaml");
        JsonNode first = Installation.sysrel("run", roof, "--json", "--out", folder.resolve("first"))
                .exitsWith(0)
                .json();
        String data = "models.roof.data=" + folder.resolve("first/evaluations/roof.csv");
        JsonNode second = Installation.sysrel(
                        "run",
                        roof,
                        "--json",
                        "--out",
                        folder.resolve("second"),
                        "--set",
                        "inputs.q.mean=21000",
                        "--set",
                        data)
                .exitsWith(0)
                .json();
        assertThat(3 * second.at("/evaluations/total").asInt())
                .isLessThan(first.at("/evaluations/total").asInt());
        assertThat(second.get("pf").asDouble())
                .isGreaterThan(1.5 * first.get("pf").asDouble());
    }
}
