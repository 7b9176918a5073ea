package io.sysrel.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Parser;
import io.sysrel.core.internal.math.formula.Program;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.protocol.result.Result;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Node;

/** The drawing is read as a circuit, which must conduct just when the system holds. */
class BlockDiagramTest {
    private static final Pattern STROKE = Pattern.compile("([MHV])(-?[\\d.]+)(?: (-?[\\d.]+))?");
    private static final Result RESULT = Levee.record().result();

    /** Coordinates have one decimal, and the rounding of each enclosing group adds up. */
    private static final double TOUCH = 0.5;

    private static List<String> names(int count) {
        return IntStream.range(0, count).mapToObj(k -> "g" + k).toList();
    }

    private static Expression parse(String system, List<String> names) {
        return Parser.parse(system, Scope.of(names, Map.of()));
    }

    private static Page drawn(String system, List<String> names) {
        return Page.of(BlockDiagram.of(parse(system, names), names, RESULT)
                .orElseThrow()
                .toString());
    }

    private static double number(Node node, String attribute) {
        return Double.parseDouble(node.getAttributes().getNamedItem(attribute).getNodeValue());
    }

    /** A rectangle between two corners in a node's own coordinates, in those of the page. */
    private static Rectangle2D placed(Node node, double x0, double y0, double x1, double y1) {
        double[] shift = new double[2];
        for (Node group = node; group.getAttributes() != null; group = group.getParentNode()) {
            Node transform = group.getAttributes().getNamedItem("transform");
            if (transform != null) {
                String[] words = transform.getNodeValue().split("[( )]", -1);
                Arrays.setAll(shift, k -> shift[k] + Double.parseDouble(words[k + 1]));
            }
        }
        Rectangle2D placed = new Rectangle2D.Double();
        placed.setFrameFromDiagonal(shift[0] + x0, shift[1] + y0, shift[0] + x1, shift[1] + y1);
        return placed;
    }

    private static List<Rectangle2D> blocks(Page page, String which) {
        return page.nodes("//g[@class='block']" + which + "/rect").stream()
                .map(rect -> placed(rect, 0, 0, number(rect, "width"), number(rect, "height")))
                .toList();
    }

    private static List<Rectangle2D> wires(Page page) {
        List<Rectangle2D> wires = new ArrayList<>();
        for (Node path : page.nodes("//path")) {
            Matcher stroke =
                    STROKE.matcher(path.getAttributes().getNamedItem("d").getNodeValue());
            double x = 0;
            double y = 0;
            while (stroke.find()) {
                String command = stroke.group(1);
                double toX = command.equals("V") ? x : Double.parseDouble(stroke.group(2));
                double toY = command.equals("H") ? y : Double.parseDouble(stroke.group(command.equals("M") ? 3 : 2));
                if (!command.equals("M")) {
                    wires.add(placed(path, x, y, toX, toY));
                }
                x = toX;
                y = toY;
            }
        }
        return wires;
    }

    private static boolean touch(Rectangle2D one, Rectangle2D other) {
        return Math.max(one.getMinX(), other.getMinX()) <= Math.min(one.getMaxX(), other.getMaxX()) + TOUCH
                && Math.max(one.getMinY(), other.getMinY()) <= Math.min(one.getMaxY(), other.getMaxY()) + TOUCH;
    }

    private static boolean conducts(List<Rectangle2D> terminals, Stream<Rectangle2D> conductors) {
        List<Rectangle2D> left = new ArrayList<>(conductors.toList());
        List<Rectangle2D> reached = new ArrayList<>(terminals.subList(0, 1));
        for (int k = 0; k < reached.size(); k++) {
            Rectangle2D from = reached.get(k);
            left.stream().filter(next -> touch(from, next)).forEach(reached::add);
            left.removeIf(next -> touch(from, next));
        }
        return reached.stream().anyMatch(part -> touch(part, terminals.get(1)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "3; min(g0, g1, g2)",
                "3; max(g0, g1, g2)",
                "5; min(g0, max(g1, min(g2, g3)), max(g4, g0))",
                "6; max(min(g0, max(g1, g2, g3)), min(g4, g5))",
                "8; max(g7, min(g0, g1, g2, max(g3, g4), g5, g0, g1, g2, g5, g6, max(g3, g7), g1))"
            })
    void aPathOfSoundBlocksCrossesItJustWhenTheSystemHolds(int count, String system) {
        List<String> names = names(count);
        Page page = drawn(system, names);
        List<Rectangle2D> wires = wires(page);
        List<List<Rectangle2D>> blocks = names.stream()
                .map(name -> blocks(page, "[text='" + name + "']"))
                .toList();
        List<Rectangle2D> terminals = page.nodes("//circle").stream()
                .map(end -> placed(end, number(end, "cx"), number(end, "cy"), number(end, "cx"), number(end, "cy")))
                .toList();
        Program margin = Program.of(parse(system, names));
        for (int state = 0; state < 1 << count; state++) {
            BitSet sound = BitSet.valueOf(new long[] {state});
            double[] margins = IntStream.range(0, count)
                    .mapToDouble(k -> sound.get(k) ? 1 : -1)
                    .toArray();
            assertThat(conducts(
                            terminals,
                            Stream.concat(wires.stream(), sound.stream().boxed().flatMap(k -> blocks.get(k).stream()))))
                    .as("with %s sound", sound)
                    .isEqualTo(margin.evaluate(margins) > 0);
        }
    }

    @Test
    void aLongSeriesIsFoldedSoThatNoBlockOverlapsOrLeavesThePage() {
        Page page = drawn("min(" + String.join(", ", names(40)) + ")", names(40));
        String[] view = page.texts("/svg/@viewBox").get(0).split(" ", -1);
        Rectangle2D canvas = new Rectangle2D.Double(0, 0, Double.parseDouble(view[2]), Double.parseDouble(view[3]));
        List<Rectangle2D> blocks = blocks(page, "");
        assertThat(canvas.getWidth()).isLessThan(1000);
        assertThat(blocks)
                .hasSize(40)
                .allMatch(canvas::contains)
                .allMatch(block -> blocks.stream().filter(block::intersects).count() == 1);
    }

    @Test
    void aVoteIsLabelledWithItsRuleAndABlockWithItsCriticality() {
        Page page = drawn("atLeast(2, overtopping, sliding, piping)", List.of("overtopping", "sliding", "piping"));
        assertThat(page.texts("//text"))
                .containsExactly("fails if 2 of 3 fail", "overtopping", "50.1%", "sliding", "50.0%", "piping", "–");
    }

    @Test
    void otherOperatorsAndTooManyBlocksAreNotDrawn() {
        assertThat(BlockDiagram.of(parse("min(g0, -g1)", names(2)), names(2), RESULT))
                .isEmpty();
        String many = "max(" + String.join(", ", names(201)) + ")";
        assertThat(BlockDiagram.of(parse(many, names(201)), names(201), RESULT)).isEmpty();
    }
}
