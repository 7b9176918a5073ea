package io.sysrel.protocol.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.core.internal.math.formula.Parser;
import io.sysrel.core.internal.math.formula.Program;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.inspection.InputWarnings;
import io.sysrel.protocol.model.BuiltInModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariablesAndListsTest {
    private static final String INPUTS = """
            inputs:
              a: {distribution: normal, mean: 0, std: 1}
              b: {distribution: normal, mean: 0, std: 1}
              c: {distribution: normal, mean: 0, std: 1}
            """;

    @TempDir
    Path folder;

    /** A tilde ends a line. */
    private Problem read(String rest, String... overrides) throws IOException {
        return ProblemReader.read(
                Files.writeString(folder.resolve("p.yaml"), INPUTS + rest.replace("~", "\n")), List.of(overrides));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'u[3]' | max(m.u) | u[1] u[2] u[3]
            v, 'u[2]' | m.v | v u[1] u[2]
            'u[1]', 'u[2]' | sum(m.u) + m.`u[2]` | u[1] u[2]
            v, 'u[3]' | m.`u[3]` | v u[3]
            'u[3]' | 1 - m | u[3]
            'u[Pa]' | m.`u[Pa]` | u[Pa]
            """)
    void bracketsDeclareAListUnlessTheyAreJustPartOfAName(String outputs, String margin, String names)
            throws IOException {
        Problem problem = read("models: {m: {type: remote, inputs: [a], outputs: [%s]}}~limitStates: {g: '%s'}"
                .formatted(outputs, margin));
        assertThat(problem.model("m").outputNames()).containsExactly(names.split(" "));
        assertThat(ProblemReader.readUntrusted(Json.bytes(problem), List.of())).isEqualTo(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            variables: {p: q + 1, q: r, r: 2*p}~limitStates: {g: p} | p.yaml:6: variables.p is in a cycle: p reads q, which reads r, which reads p
            variables: {T: m.v}~limitStates: {g: T} | variables.T is in a cycle: T reads T, through a model that takes T by name
            variables: {p: q, q: a}~limitStates: {g: p} | reads q, which is defined below it
            variables: {a: a + 1}~limitStates: {g: a} | variables.a is also the name of an input
            variables: {p: {distribution: normal}}~limitStates: {g: p} | a random input belongs under inputs
            limitStates: {g: 1 - m(a).u} | limitStates.g: the formula is a list of 3, where one number is needed
            limitStates: {g: m(m(a).u).v} | the argument T of m is a list of 3
            limitStates: {g: 'm(a).u[4]'} | from 1 to 3
            limitStates: {g: m(a).uu} | did you mean 'u'?
            """)
    void refusesWithThePlaceAndTheCause(String rest, String message) {
        assertThatThrownBy(() -> read("models: {m: {type: remote, inputs: [T], outputs: [v, 'u[3]']}}~" + rest))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ['u[10001]'] | lists of 1 to 10000 elements
            ['u[0]'] | lists of 1 to 10000 elements
            {'u[3]': {regex: x}} | is a list, and so needs match: all
            {u: {regex: x, match: all}} | has match: all, which is for a list
            """)
    void refusesAListThatCannotBeRead(String outputs, String message) {
        assertThatThrownBy(() -> read("models: {m: {type: command, command: [sh], inputs: [a], outputs: " + outputs
                        + "}}~limitStates: {g: max(m.u)}"))
                .hasMessageContaining(message);
    }

    @Test
    void aFileWithoutInputsMayStillCallThemVariables() throws IOException {
        Problem old = ProblemReader.read(
                Files.writeString(
                        folder.resolve("p.yaml"), INPUTS.replace("inputs", "variables") + "limitStates: {g: a}"),
                List.of("variables.a.mean=2"));
        assertThat(old).isEqualTo(read("limitStates: {g: a}", "inputs.a.mean=2"));
    }

    @Test
    void aLimitStateThatIsRunByItselfTakesItsVariablesAlong() throws IOException {
        Problem problem =
                read("constants: {k: 2, idle: 1}~variables: {w: [1, k], p: sum(w*a), q: b}~limitStates: {g: p - c}");
        BuiltInModel model = Json.read(Json.bytes(problem.builtIn("g")), BuiltInModel.class);
        assertThat(model.variables()).containsOnlyKeys("w", "p");
        assertThat(model.definition().inputs()).containsExactly("a", "c");
        assertThat(Program.of(Parser.parse("p - c", model.scope())).evaluate(new double[] {5, 1}))
                .isEqualTo(14);
        assertThatThrownBy(() -> ProblemReader.override(problem, List.of("variables.pp=a")))
                .hasMessageContaining("is not a variable of this problem");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,0.5,0.25~0.5,1,-0.125~0.25,-0.125,1",
                "1;0,5;0,25~0,5;1;-0,125~0,25;-0,125;1~",
                "# made by a script~1.0e+00 5.0e-01 2.5e-01~ 5.0e-01  1 -1.25e-01~.25 -.125 1",
                "c,a,b~1,0.25,-0.125~0.25,1,0.5~-0.125,0.5,1",
                "# c,a,b~1,0.25,-0.125~0.25,1,0.5~-0.125,0.5,1",
                ",b,other,a,c~c,-0.125,0,0.25,1~other,0,1,0,0~a,0.5,0,1,0.25~b,1,0,0.5,-0.125",
                ",a,b,c~0,1,0.5,0.25~1,0.5,1,-0.125~2,0.25,-0.125,1",
                "Correlations~\ta\tb\tc~a\t1~b\t0.5\t1~c\t0.25\t-0.125\t1"
            })
    void aMatrixIsReadFromCsvInAnyUsualLayout(String csv) throws IOException {
        Files.writeString(folder.resolve("r.csv"), csv.replace("~", "\n"));
        assertThat(correlated("r.csv")).isEqualTo(correlated("[[1, 0.5, 0.25], [0.5, 1, -0.125], [0.25, -0.125, 1]]"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,0,0~0,1,0 | must have 3 rows
            1,0,0,0~0,1,0,0~0,0,1,0 | has 4 cells
            1,0~0,1~,,1 | no number for a and c
            a,b,d~1,0,0~0,1,0~0,0,1 | no column for c
            ,a,b,c~a,1,0,0~x,0,1,0~c,0,0,1 | exactly one row named b
            1,.9,.9~.9,1,0~.9,0,1 | the correlations among a, b, c cannot all hold at once
            """)
    void aBadMatrixIsRefused(String csv, String message) throws IOException {
        Files.writeString(folder.resolve("r.csv"), csv.replace("~", "\n"));
        assertThatThrownBy(() -> correlated("r.csv")).hasMessageContaining(message);
    }

    @Test
    void aRepairIsWarnedOfAndAPerfectCorrelationIsNot() throws IOException {
        assertThat(correlated("[[1, 0.9, 0.9], [0.9, 1, 0.61], [0.9, 0.61, 1]]").warnings())
                .singleElement()
                .asString()
                .contains("correlations of a, b, c", "the largest change is 0.00");
        Problem twins = read("dependence: {copula: gaussian, inputs: [a, c], rho: 1}~limitStates: {g: a}");
        assertThat(twins.warnings()).isEmpty();
        assertThat(twins.distribution().toPhysical(new double[] {1, 2, 3})).containsExactly(1, 2, 1);
    }

    private Problem correlated(String matrix) throws IOException {
        return read(
                "dependence: {copula: gaussian, inputs: [a, b, c], correlation: " + matrix + "}~limitStates: {g: a}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            normal, mean: v, std: 1 | variables: {v: a} | inputs.d.mean: reads the variable v
            bernoulli, p: 0.1 | dependence: {copula: gaussian, inputs: [a, d], spearman: 0.8} | cannot join d, which is discrete
            """)
    void anInputThatCannotGoWithAnotherSectionIsRefused(String input, String section, String message) {
        assertThatThrownBy(() -> read("  d: {distribution: " + input + "}~" + section + "~limitStates: {g: d}"))
                .hasMessageContaining(message);
    }

    @Test
    void valuesTooManyToRunAreWarnedOfIfAnythingIsLearned() throws IOException {
        String rest = "  d: {distribution: discrete, values: %s, probabilities: %s}~limitStates: {g: a + d}"
                .formatted(IntStream.range(0, 250).boxed().toList(), Collections.nCopies(250, 0.004));
        assertThat(InputWarnings.beforeStudy(read(rest))).isEmpty();
        assertThat(InputWarnings.beforeStudy(read(rest, "analysis.learn=limit-states")))
                .singleElement()
                .asString()
                .startsWith("d has more than 200 values");
    }
}
