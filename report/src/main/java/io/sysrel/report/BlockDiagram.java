package io.sysrel.report;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.protocol.result.Result;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A system of min, max and atLeast drawn as series and parallel blocks, shaded by criticality. */
record BlockDiagram(List<String> names, Result result) {

    private static final int MOST_BLOCKS = 200;
    private static final double WIDEST_ROW = 880;
    private static final double GAP = 24;
    private static final double ROW_GAP = 12;
    private static final double BLOCK_HEIGHT = 42;

    /** A drawn part, whose wire enters on the left at one height and leaves on the right at another. */
    private record Part(Element shape, double width, double height, double in, double out) {
        Element at(double x, double y) {
            return Element.of("g", shape)
                    .set("transform", "translate(" + Format.coordinate(x) + " " + Format.coordinate(y) + ")");
        }
    }

    /** Empty when the formula has other operators, or too many blocks to read. */
    static Optional<Element> of(Expression system, List<String> names, Result result) {
        if (blocks(system) > MOST_BLOCKS) {
            return Optional.empty();
        }
        Part whole = new BlockDiagram(names, result).part(system);
        double end = whole.width + 2 * GAP;
        return Optional.of(Plot.canvas("svg.diagram", "The system as a block diagram", end, whole.height + 4)
                .add(wire(new Wire()
                        .move(4, whole.in + 2)
                        .across(GAP)
                        .move(end - GAP, whole.out + 2)
                        .across(end - 4)))
                .add(whole.at(GAP, 2))
                .add(terminal(4, whole.in + 2))
                .add(terminal(end - 4, whole.out + 2)));
    }

    private static long blocks(Expression expression) {
        if (expression instanceof Expression.Variable) {
            return 1;
        }
        if (expression instanceof Expression.Apply apply
                && List.of(Expression.Operator.MIN, Expression.Operator.MAX, Expression.Operator.AT_LEAST)
                        .contains(apply.operator())) {
            return members(apply).stream().mapToLong(BlockDiagram::blocks).sum();
        }
        return Integer.MAX_VALUE;
    }

    private static List<Expression> members(Expression.Apply apply) {
        return apply.operands()
                .subList(
                        apply.operator() == Expression.Operator.AT_LEAST ? 1 : 0,
                        apply.operands().size());
    }

    private Part part(Expression expression) {
        if (!(expression instanceof Expression.Apply apply)) {
            return block(names.get(((Expression.Variable) expression).slot()));
        }
        List<Part> parts = members(apply).stream().map(this::part).toList();
        return switch (apply.operator()) {
            case MIN -> series(parts);
            case MAX -> parallel(parts, "");
            default -> {
                int k = (int) ((Expression.Constant) apply.operands().get(0)).value();
                yield parallel(parts, "fails if " + k + " of " + parts.size() + " fail");
            }
        };
    }

    private Part block(String name) {
        Result.LimitState state = result.limitStates().get(name);
        Double criticality = state == null ? null : state.criticality();
        double strength = criticality == null ? 0 : Math.max(0, Math.min(1, criticality));
        String label = Format.shortened(name, 22);
        double width = Math.max(76, 20 + 8.2 * label.length());
        Element shape = Element.of("g.block")
                .add(Element.of("title", name + ": criticality " + Format.percent(criticality)))
                .add(Element.of("rect")
                        .set("width", width)
                        .set("height", BLOCK_HEIGHT)
                        .set("rx", 5)
                        .set(
                                "fill",
                                String.format(Locale.ROOT, "hsl(8,72%%,%.0f%%)", 100 - 38 * Math.pow(strength, 0.7))))
                .add(Plot.label("text.middle.name", label, width / 2, 18))
                .add(Plot.label("text.middle", Format.percent(criticality), width / 2, 34));
        return new Part(shape, width, BLOCK_HEIGHT, BLOCK_HEIGHT / 2, BLOCK_HEIGHT / 2);
    }

    /** A long series folds into rows, like a line of text. */
    private static Part series(List<Part> parts) {
        List<Part> rows = new ArrayList<>();
        int start = 0;
        double width = 0;
        for (int k = 0; k < parts.size(); k++) {
            if (k > start && width + parts.get(k).width > WIDEST_ROW) {
                rows.add(row(parts.subList(start, k)));
                start = k;
                width = 0;
            }
            width += parts.get(k).width + GAP;
        }
        rows.add(row(parts.subList(start, parts.size())));
        return rows.size() == 1 ? rows.get(0) : folded(rows);
    }

    private static Part row(List<Part> parts) {
        double level = 0;
        double highest = 0;
        for (Part part : parts) {
            highest = Math.min(highest, level - part.in);
            level += part.out - part.in;
        }
        Element shape = Element.of("g");
        Wire wire = new Wire();
        double x = 0;
        double height = 0;
        level = -highest;
        for (Part part : parts) {
            if (x > 0) {
                wire.move(x - GAP, level).across(x);
            }
            shape.add(part.at(x, level - part.in));
            height = Math.max(height, level - part.in + part.height);
            level += part.out - part.in;
            x += part.width + GAP;
        }
        return new Part(shape.add(wire(wire)), x - GAP, height, -highest, level);
    }

    private static Part folded(List<Part> rows) {
        double width = rows.stream().mapToDouble(Part::width).max().orElse(0) + 2 * ROW_GAP;
        Element shape = Element.of("g");
        Wire wire = new Wire().move(0, rows.get(0).in);
        double y = 0;
        double out = 0;
        for (Part row : rows) {
            if (y > 0) {
                wire.down(y - ROW_GAP).across(0).down(y + row.in);
            }
            out = y + row.out;
            wire.across(ROW_GAP).move(ROW_GAP + row.width, out).across(width);
            shape.add(row.at(ROW_GAP, y));
            y += row.height + 2 * ROW_GAP;
        }
        return new Part(shape.add(wire(wire)), width, y - 2 * ROW_GAP, rows.get(0).in, out);
    }

    private static Part parallel(List<Part> parts, String rule) {
        double inner = parts.stream().mapToDouble(Part::width).max().orElse(0);
        double width = Math.max(inner + 2 * ROW_GAP + 8, Plot.CHARACTER_WIDTH * rule.length());
        double top = rule.isEmpty() ? 0 : 20;
        double middle =
                top + (parts.stream().mapToDouble(part -> part.height + ROW_GAP).sum() - ROW_GAP) / 2;
        Element shape = Element.of("g")
                .add(rule.isEmpty() ? List.of() : List.of(Plot.label("text.middle", rule, width / 2, 12)));
        Wire wire = new Wire();
        double y = top;
        for (Part part : parts) {
            double x = (width - part.width) / 2;
            wire.move(0, middle).down(y + part.in).across(x);
            wire.move(width, middle).down(y + part.out).across(x + part.width);
            shape.add(part.at(x, y));
            y += part.height + ROW_GAP;
        }
        return new Part(shape.add(wire(wire)), width, y - ROW_GAP, middle, middle);
    }

    private static Element wire(Wire wire) {
        return Element.of("path.wire").set("d", wire.path.toString());
    }

    private static Element terminal(double x, double y) {
        return Element.of("circle.terminal").set("cx", x).set("cy", y).set("r", 3.5);
    }

    /** A path of horizontal and vertical strokes. */
    private static final class Wire {
        private final StringBuilder path = new StringBuilder();

        Wire move(double x, double y) {
            path.append('M').append(Format.coordinate(x)).append(' ').append(Format.coordinate(y));
            return this;
        }

        Wire across(double x) {
            path.append('H').append(Format.coordinate(x));
            return this;
        }

        Wire down(double y) {
            path.append('V').append(Format.coordinate(y));
            return this;
        }
    }
}
