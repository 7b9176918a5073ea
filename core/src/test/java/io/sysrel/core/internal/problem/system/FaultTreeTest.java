package io.sysrel.core.internal.problem.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Parser;
import io.sysrel.core.internal.math.formula.Program;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultTreeTest {
    private static final List<String> NAMES = List.of("a", "b", "c", "d", "e", "f", "g", "h");

    private static Expression parse(String formula) {
        return Parser.parse(formula, Scope.of(NAMES, Map.of()));
    }

    /** Each cut set as the names of its leaves. */
    private static List<String> cutSets(String formula) {
        FaultTree tree = FaultTree.of(parse(formula));
        return tree.cutSets().stream()
                .map(cutSet -> Arrays.stream(Program.of(cutSet).slots())
                        .mapToObj(leaf ->
                                NAMES.get(Program.of(tree.leaves().get(leaf)).slots()[0]))
                        .sorted()
                        .collect(Collectors.joining()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "min(a, b, c); a b c",
                "max(a, b); ab",
                "atLeast(2, a, b, c); ab ac bc",
                "max(min(a, b), min(c, d)); ac ad bc bd",
                "-max(a, min(b, c)); a bc",
                "min(2*a, max(b, -1), max(c, 1), d/3); a b d",
                "atLeast(4, a, b, c, d, e, f, g, h); abcdefgh"
            })
    void theCutSetsAreThoseFoundByHandAsFarAsTheyAreFew(String formula, String expected) {
        assertThat(cutSets(formula)).containsExactlyInAnyOrder(expected.split(" ", -1));
    }

    private static String randomFormula(Random random, int depth) {
        if (depth == 0 || random.nextInt(4) == 0) {
            return NAMES.get(random.nextInt(5));
        }
        String parts =
                Stream.generate(() -> randomFormula(random, depth - 1)).limit(3).collect(Collectors.joining(", "));
        return List.of("min(", "max(", "atLeast(2, ", "-min(", "-2*atLeast(2, ").get(random.nextInt(5)) + parts + ")";
    }

    @Property(seed = "1", tries = 200)
    void aFormulaFailsExactlyWhereOneOfItsCutSetsDoesAndAPathWhereverItsLeafIsPivotal(@ForAll long seed) {
        Expression formula = parse(randomFormula(new Random(seed), 3));
        FaultTree tree = FaultTree.of(formula);
        for (int state = 0; state < 32; state++) {
            int bits = state;
            double[] x = Vectors.of(NAMES.size(), i -> (bits >> i & 1) == 1 ? -1 - i : 1 + i);
            double[] leaves = tree.leaves().stream()
                    .mapToDouble(leaf -> Program.of(leaf).evaluate(x))
                    .toArray();
            boolean fails = Program.of(formula).evaluate(x) <= 0;
            assertThat(tree.cutSets().stream()
                            .anyMatch(cutSet -> Program.of(cutSet).evaluate(leaves) <= 0))
                    .isEqualTo(fails);
            double[] repaired = Vectors.of(leaves.length, k -> k == 0 ? 1 : leaves[k]);
            boolean pivotal = fails && Program.of(tree.tree()).evaluate(repaired) > 0;
            assertThat(Program.of(tree.through(0)).evaluate(leaves) <= 0).isIn(pivotal, fails && leaves[0] <= 0);
        }
    }

    @Test
    void aPathLeavesOutTheCutSetsThatItsLeafIsNotIn() {
        FaultTree tree = FaultTree.of(parse("min(max(a, b), max(-a, c), d)"));
        assertThat(Program.of(tree.through(0)).slots()).containsExactly(0, 1);
        assertThat(tree.through(1)).isEqualTo(tree.through(0));
    }
}
