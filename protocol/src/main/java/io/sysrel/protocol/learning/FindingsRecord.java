package io.sysrel.protocol.learning;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.estimate.result.Findings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A final estimate's {@link Findings}, which describes the fields. */
public record FindingsRecord(
        List<Mode> modes,
        List<Importance> importance,
        List<Validation> validation,
        @Nullable Boundary boundary,
        @Nullable List<BehaviourRecord> behaviours,
        @Nullable List<Group> groups,
        @Nullable List<SensitivityRecord> sensitivities,
        @Nullable List<Histogram> distributions,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        List<Allowance> allowances,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable UpdatingRecord updating) {
    /** Pf where the fitted inputs allow for their samples. */
    public record Allowance(double sampleFactor, double pf, double upper) {}

    /** A way for the system to fail. */
    public record Mode(
            List<String> failed,
            double share,
            double[] point,
            double distance,
            double @Nullable [] alpha,
            @Nullable Double formPf,
            @Nullable Double sormPf) {
        static Mode of(Findings.Mode mode) {
            return new Mode(
                    mode.failed(),
                    mode.share(),
                    mode.point(),
                    mode.distance(),
                    mode.alpha(),
                    mode.formPf(),
                    mode.sormPf());
        }

        Findings.Mode toCore() {
            return new Findings.Mode(
                    failed, share, point, distance, alpha == null ? new double[0] : alpha, formPf, sormPf);
        }
    }

    /** Dependent inputs, and their importance together. */
    public record Group(List<String> inputs, double share) {}

    /** An {@link Findings.OutputDistribution}. */
    public record Histogram(
            String blackBox,
            String output,
            @Nullable String limitState,
            double from,
            double to,
            double[] shares,
            double[] limitShares,
            @Nullable Double fixedLimit) {
        static Histogram of(Findings.OutputDistribution own) {
            return new Histogram(
                    own.blackBox(),
                    own.output(),
                    own.limitState(),
                    own.from(),
                    own.to(),
                    own.shares(),
                    own.limitShares(),
                    own.fixedLimit());
        }

        Findings.OutputDistribution toCore() {
            return new Findings.OutputDistribution(
                    blackBox, output, limitState, from, to, shares, limitShares, fixedLimit);
        }
    }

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
        Findings.Updating updating = findings.updating();
        Findings.Boundary grid = findings.boundary();
        return new FindingsRecord(
                Lists.map(findings.modes(), Mode::of),
                Lists.map(findings.importance(), factor -> new Importance(factor.input(), factor.share())),
                Lists.map(
                        findings.validation(),
                        runs -> new Validation(runs.blackBox(), runs.output(), runs.actual(), runs.predicted())),
                grid == null ? null : new Boundary(grid.x(), grid.y(), grid.margin()),
                Lists.map(findings.behaviours(), BehaviourRecord::of),
                Lists.map(findings.groups(), group -> new Group(group.inputs(), group.share())),
                Lists.map(findings.sensitivities(), SensitivityRecord::of),
                Lists.map(findings.distributions(), Histogram::of),
                Lists.map(findings.allowances(), one -> new Allowance(one.sampleFactor(), one.pf(), one.upper())),
                updating == null ? null : UpdatingRecord.of(updating));
    }

    Findings toCore() {
        return new Findings(
                Lists.map(modes, Mode::toCore),
                Lists.map(importance, factor -> new Findings.Importance(factor.input(), factor.share())),
                Lists.map(
                        validation,
                        runs -> new Findings.Validation(
                                runs.blackBox(), runs.output(), runs.actual(), runs.predicted())),
                boundary == null ? null : new Findings.Boundary(boundary.x(), boundary.y(), boundary.margin()),
                Lists.map(behaviours, BehaviourRecord::toCore),
                Lists.map(groups, group -> new Findings.Group(group.inputs(), group.share())),
                Lists.map(sensitivities, SensitivityRecord::toCore),
                Lists.map(distributions, Histogram::toCore),
                Lists.map(allowances, one -> new Findings.Allowance(one.sampleFactor(), one.pf(), one.upper())),
                updating == null ? null : updating.toCore());
    }
}
