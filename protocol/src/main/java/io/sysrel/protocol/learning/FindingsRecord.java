package io.sysrel.protocol.learning;

import io.sysrel.core.internal.result.Findings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A final estimate's {@link Findings}, which describes the fields. */
public record FindingsRecord(
        List<Mode> modes,
        List<Importance> importance,
        List<Validation> validation,
        @Nullable Boundary boundary,
        @Nullable List<BehaviourRecord> behaviours) {

    /** A way for the system to fail. */
    public record Mode(List<String> failed, double share, double[] point, double distance) {}

    /** How much failure depends on an input. */
    public record Importance(String input, double share) {}

    /** One output at each run, beside its prediction from all the other runs. */
    public record Validation(String blackBox, String output, double[] actual, double[] predicted) {}

    /** For two inputs, the system's predicted margin on a grid: {@code margin[i][j]} is at {@code (x[i], y[j])}. */
    public record Boundary(double[] x, double[] y, double[][] margin) {}

    public static @Nullable FindingsRecord of(@Nullable Findings findings) {
        if (findings == null) {
            return null;
        }
        Findings.Boundary grid = findings.boundary();
        return new FindingsRecord(
                Lists.map(
                        findings.modes(), mode -> new Mode(mode.failed(), mode.share(), mode.point(), mode.distance())),
                Lists.map(findings.importance(), factor -> new Importance(factor.input(), factor.share())),
                Lists.map(
                        findings.validation(),
                        runs -> new Validation(runs.blackBox(), runs.output(), runs.actual(), runs.predicted())),
                grid == null ? null : new Boundary(grid.x(), grid.y(), grid.margin()),
                Lists.map(findings.behaviours(), BehaviourRecord::of));
    }

    Findings toCore() {
        return new Findings(
                Lists.map(modes, mode -> new Findings.Mode(mode.failed(), mode.share(), mode.point(), mode.distance())),
                Lists.map(importance, factor -> new Findings.Importance(factor.input(), factor.share())),
                Lists.map(
                        validation,
                        runs -> new Findings.Validation(
                                runs.blackBox(), runs.output(), runs.actual(), runs.predicted())),
                boundary == null ? null : new Findings.Boundary(boundary.x(), boundary.y(), boundary.margin()),
                behaviours == null ? List.of() : Lists.map(behaviours, BehaviourRecord::toCore));
    }
}
