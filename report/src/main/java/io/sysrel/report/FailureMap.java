package io.sysrel.report;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.problem.system.SystemDefinition;
import io.sysrel.protocol.learning.FindingsRecord;
import io.sysrel.protocol.learning.FindingsRecord.Boundary;
import io.sysrel.protocol.result.RunTable;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.report.html.Axis;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import io.sysrel.report.html.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** For two inputs: the failure region, traced by marching squares, with the evaluated points on it. */
final class FailureMap {

    private static final int[][] CORNERS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

    private final Boundary grid;
    private final Axis horizontal;
    private final Axis vertical;
    private final Plot plot;
    private final Element legend = Element.of("ul.legend");
    private int outside;

    private FailureMap(Boundary grid, List<String> inputs) {
        this.grid = grid;
        this.horizontal = Axis.between(inputs.get(0), grid.x()[0], grid.x()[grid.x().length - 1]);
        this.vertical = Axis.between(inputs.get(1), grid.y()[0], grid.y()[grid.y().length - 1]);
        this.plot = new Plot("The failure region in the plane of the two inputs", 520, 460, horizontal, vertical);
    }

    static Optional<Element> of(StudyRecord study, Units units) {
        FindingsRecord findings = study.findings();
        Boundary grid = findings == null ? null : findings.boundary();
        if (findings == null || grid == null) {
            return Optional.empty();
        }
        FailureMap map = new FailureMap(
                grid,
                study.problem().inputs().keySet().stream().map(units::heading).toList());
        map.drawRegion();
        map.drawRuns(study);
        findings.modes()
                .forEach(mode ->
                        map.dot("mode", mode.point()[0], mode.point()[1], 7, String.join(" + ", mode.failed())));
        if (!findings.modes().isEmpty()) {
            map.legend.add(Parts.key("mode", "most likely failure point"));
        }
        String caption = (study.designs().isEmpty()
                        ? "The boundary of the formulas."
                        : "The boundary that the surrogates predict; it is trustworthy only where failure is likely.")
                + (map.outside > 0 ? " Not shown: " + Format.count(map.outside, "point") + " beyond the frame." : "");
        return Optional.of(Parts.section(
                        "boundary", "The failure boundary" + new DesignAnswer(study, units).atOwnValue())
                .add(Element.of(
                        "figure.map", map.plot.svg(), Element.of("div", map.legend, Element.of("p.note", caption)))));
    }

    private void drawRegion() {
        StringBuilder region = new StringBuilder();
        StringBuilder edge = new StringBuilder();
        for (int i = 0; i + 1 < grid.x().length; i++) {
            int j = 0;
            while (j + 1 < grid.y().length) {
                // Cells that have wholly failed are drawn as one strip.
                int end = j;
                while (end + 1 < grid.y().length && failedCorners(i, end) == CORNERS.length) {
                    end++;
                }
                end = Math.max(end, j + 1);
                if (failedCorners(i, j) > 0) {
                    traceCell(i, j, end - j, region, edge);
                }
                j = end;
            }
        }
        plot.path("region", region.toString());
        plot.path("edge", edge.toString());
        legend.add(Parts.key("region", "the system fails"));
    }

    private int failedCorners(int i, int j) {
        int failed = 0;
        for (int[] corner : CORNERS) {
            failed += grid.margin()[i + corner[0]][j + corner[1]] <= 0 ? 1 : 0;
        }
        return failed;
    }

    private void traceCell(int i, int j, int height, StringBuilder region, StringBuilder edge) {
        List<double[]> outline = new ArrayList<>();
        List<Integer> exits = new ArrayList<>();
        for (int k = 0; k < CORNERS.length; k++) {
            double[] from = corner(i + CORNERS[k][0], j + height * CORNERS[k][1]);
            double[] to = corner(i + CORNERS[(k + 1) % 4][0], j + height * CORNERS[(k + 1) % 4][1]);
            boolean failed = from[2] <= 0;
            if (failed) {
                outline.add(from);
            }
            if (failed != (to[2] <= 0)) {
                double exact = from[2] / (from[2] - to[2]);
                double t = Double.isFinite(exact) ? exact : 0.5;
                exits.addAll(failed ? List.of(outline.size()) : List.of());
                outline.add(new double[] {from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])});
            }
        }
        region.append(plot.through(outline)).append('Z');
        exits.forEach(exit ->
                edge.append(plot.through(List.of(outline.get(exit), outline.get((exit + 1) % outline.size())))));
    }

    private double[] corner(int i, int j) {
        return new double[] {grid.x()[i], grid.y()[j], grid.margin()[i][j]};
    }

    private void drawRuns(StudyRecord study) {
        SystemDefinition system = study.problem().definition();
        for (int k = 0; k < study.designs().size(); k++) {
            RunTable design = study.designs().get(k);
            int[] columns = columns(design, system, study.problem().settings());
            if (columns[0] < 0 || columns[1] < 0) {
                continue;
            }
            for (RunTable.Row row : design.rows()) {
                boolean crashed = row.outputs() == null;
                String classes = crashed ? "crashed" : "dot." + Convergence.colour(k);
                dot(classes, row.inputs()[columns[0]], row.inputs()[columns[1]], 3.6, design.name());
            }
            if (k < Convergence.COLOURS) {
                legend.add(Parts.key("round." + Convergence.colour(k), "runs of " + design.name()));
            }
        }
        if (study.result().evaluations().failed() > 0) {
            legend.add(Parts.key("crashed", "failed run"));
        }
    }

    /** Which of a design's inputs are the two axes; -1 where it has no such input. */
    private static int[] columns(RunTable design, SystemDefinition system, Settings settings) {
        if (settings.learn() == Settings.Learn.LIMIT_STATES) {
            return system.inputs().stream().mapToInt(design.inputs()::indexOf).toArray();
        }
        List<Expression> arguments = system.calls().stream()
                .filter(call -> system.models().get(call.model()).name().equals(design.name()))
                .findFirst()
                .map(call -> call.arguments())
                .orElse(List.of());
        return new int[] {arguments.indexOf(new Expression.Variable(0)), arguments.indexOf(new Expression.Variable(1))};
    }

    private void dot(String classes, double x, double y, double radius, String name) {
        if (horizontal.contains(x) && vertical.contains(y)) {
            plot.dot(classes, x, y, radius, name + " at " + Format.number(x, 4) + ", " + Format.number(y, 4));
        } else {
            outside++;
        }
    }
}
