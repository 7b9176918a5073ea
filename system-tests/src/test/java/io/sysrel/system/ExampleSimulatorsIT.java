package io.sysrel.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.InProcess;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The couplings in examples/simulators, as the installed archive has them. */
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
        JsonNode result = InProcess.sysrel("run", problem, "--json", "--out", folder.resolve("run"))
                .exitsWith(0)
                .json();
        // Three times the default sampling c.o.v., and the default tolerance.
        assertThat(result.get("pf").asDouble()).isCloseTo(BRACKET_PF, withinPercentage(4));
        assertThat(result.at("/evaluations/failed").asInt()).isZero();
        assertThat(result.at("/evaluations/total").asInt()).isBetween(5, 60);
    }

    private JsonNode run(Path problem) {
        return InProcess.sysrel("run", problem, "--json", "--out", folder.resolve("run"))
                .exitsWith(0)
                .json();
    }

    private static void assertHolds(double pf, double slack, JsonNode result) {
        assertThat(result.at("/evaluations/failed").asInt()).isZero();
        assertThat(result.get("pf").asDouble()).isCloseTo(pf, withinPercentage(8));
        assertThat(pf)
                .isBetween(
                        result.at("/pfInterval/0").asDouble() * (1 - slack),
                        result.at("/pfInterval/1").asDouble() * (1 + slack));
    }

    /** The reference is from importance sampling, to 1%. */
    @Test
    void thePortalNeedsNoWrapper() {
        Outside.requireOnPath("ccx");
        assertHolds(1.084e-3, 0.02, run(Installation.example("simulators/portal/portal.yaml")));
    }

    /** The peak is {@code 12 (1 + exp(-pi z / sqrt(1 - z^2)))}, and the damping ratio {@code z = R sqrt(C / L) / 2} is lognormal. */
    @Test
    void theCircuitOvershootsAsOftenAsItsClosedFormSays() {
        Outside.requireOnPath("ngspice");
        double decrement = -Math.log(15.4 / 12 - 1);
        double critical = decrement / Math.hypot(Math.PI, decrement);
        double r = Math.log1p(0.05 * 0.05);
        double l = Math.log1p(0.12 * 0.12);
        double c = Math.log1p(0.1 * 0.1);
        double pf = NormalDistribution.of(Math.log(0.5) - r / 2 + l / 4 - c / 4, Math.sqrt(r + l / 4 + c / 4))
                .cumulativeProbability(Math.log(critical));
        assertHolds(pf, 0.001, run(Installation.example("simulators/ngspice/filter.yaml")));
    }

    @Test
    void calculixReadsPlainPlaceholdersWhole() throws IOException {
        Outside.requireOnPath("ccx");
        Path example = Installation.example("simulators/calculix");
        Files.writeString(
                folder.resolve("bracket.inp"),
                Files.readString(example.resolve("bracket.inp")).replaceAll(":%[^}]*}}", "}}"));
        assertHolds(
                BRACKET_PF, 0.001, run(Files.copy(example.resolve("bracket.yaml"), folder.resolve("bracket.yaml"))));
    }

    @Test
    void earlierRunsSaveMostOfTheCostOfAChangedLoad() {
        Path roof = Installation.example("roof-truss-one-model.yaml");
        JsonNode first = InProcess.sysrel("run", roof, "--json", "--out", folder.resolve("first"))
                .exitsWith(0)
                .json();
        String data = "models.roof.data=" + folder.resolve("first/evaluations/roof.csv");
        JsonNode second = InProcess.sysrel(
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
