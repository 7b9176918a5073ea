package io.sysrel.protocol.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.math.truss.Truss;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.Documents;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.table.CsvReader;
import io.sysrel.protocol.table.TableFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrussTest {

    /** The three-bar truss of every textbook: indeterminate once, with its outer bars at 45 degrees. */
    private static final String THREE_BARS = """
            inputs: [A, P]
            sections:
              steel: {area: A, modulus: 2e11}
            supports: {left: xy, top: xy, right: xy}
            loads:
              tip: [0, -P]
            nodes: {left: [-2, 2], top: [0, 2], right: [2, 2], tip: [0, 0]}
            bars:
              steel: [[left, tip], [top, tip], [right, tip]]
            """;

    private static Truss truss(String text) {
        return truss(Documents.read("t.yaml", text.getBytes(UTF_8)));
    }

    private static Truss truss(Node document) {
        TrussDefinition definition = TrussReader.read(document, Map.of());
        return definition.compile(Scope.of(definition.inputs(), Map.of()));
    }

    @Test
    void matchesTheTextbook() {
        Truss.Response response = truss(THREE_BARS).solve(new double[] {1e-3, 5e4});
        double middle = 5e4 / (1 + Math.sqrt(0.5)) / 1e-3;
        assertThat(response.stresses()).containsExactly(new double[] {middle / 2, middle, middle / 2}, within(1e-6));
        assertThat(response.maxDisplacement()).isCloseTo(middle / 2e11 * 2, within(1e-16));
    }

    @Test
    void halfOfABarsWeightGoesToEachEnd() {
        Truss hanging = truss("""
                inputs: [length]
                gravity: [0, 0, -10]
                sections: {rope: {area: 0.01, modulus: 1e9, density: 1000}}
                supports: {top: xyz, bottom: xy}
                nodes: {top: [0, 0, length], bottom: [0, 0, 0]}
                bars: {rope: [[top, bottom]]}
                """);
        assertThat(hanging.solve(new double[] {6}).maxStress()).isCloseTo(1000 * 10 * 6 / 2.0, within(1e-8));
    }

    /** The values are those of src/test/reference/tower_calculix.py, to the seven digits that CalculiX prints. */
    @Test
    void matchesCalculixOnTheTower() throws Exception {
        Path file = Path.of(System.getProperty("sysrel.root"), "examples", "tower.truss.yaml");
        Truss.Response response = truss(Documents.read(file))
                .solve(new double[] {1.1e-3, 0.9e-3, 5.2e-3, 4.7e-3, 2e11, 2.2e11, 1.9e11, 2.1e11, 6e4, 17, 1.2e4});
        List<double[]> moved = reference("tower-displacements.csv", "x", "y", "z");
        assertThat(moved).hasSize(47);
        for (int node = 0; node < moved.size(); node++) {
            assertThat(response.displacements()[node])
                    .containsExactly(moved.get(node), within(1e-6 * response.maxDisplacement()));
        }
        double[] stresses = reference("tower-stresses.csv", "stress").stream()
                .mapToDouble(row -> row[0])
                .toArray();
        assertThat(response.stresses()).containsExactly(stresses, within(1e-6 * response.maxStress()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [right, tip]] | [right, tipp]] | t.yaml:9: bars.steel[2]: unknown node 'tipp'; did you mean 'tip'?
            right: [2, 2] | right: [0, 0] | t.yaml:9: bars.steel[2]: the bar from right to tip has zero length
            right: [2, 2] | right: [0*2, 0] | the bar from right to tip has zero length
            area: A | area: -1 | t.yaml:3: sections.steel.area must be positive; got -1
            area: A | area: B | unknown name 'B'
            top: xy | top: y | mechanism: node top can move in x
            , right: xy} | } | mechanism: node right can move
            [0, -P] | [0, 0, -P] | t.yaml:6: loads.tip must have 2 components
            """)
    void namesWhatIsWrong(String good, String bad, String message) {
        assertThatThrownBy(() -> truss(THREE_BARS.replace(good, bad)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anAreaThatTurnsNegativeIsNamed() {
        assertThatThrownBy(() -> truss(THREE_BARS).solve(new double[] {-1e-4, 1}))
                .hasMessage("the area of section steel must be positive; got -1.0E-4");
    }

    private static List<double[]> reference(String name, String... columns) throws Exception {
        return CsvReader.read(
                new TableFile(Path.of(TrussTest.class.getResource(name).toURI()), null), List.of(columns), List.of());
    }
}
