package io.sysrel.protocol.learning;

import io.sysrel.core.internal.estimate.result.Findings;
import org.jspecify.annotations.Nullable;

/** A {@link Findings.Sensitivity}. */
public record SensitivityRecord(
        String name,
        Kind kind,
        double value,
        double error,
        @Nullable Gap gap) {
    /** Which number of its name it is by. */
    public enum Kind {
        MEAN,
        STD,
        CONSTANT
    }

    /** Why it is not known. */
    public enum Gap {
        NEEDS_RUNS,
        NOT_SMOOTH,
        TOO_MANY
    }

    /** The name of a constant, or as in {@code load.mean}. */
    public String label() {
        return toCore().label();
    }

    static SensitivityRecord of(Findings.Sensitivity own) {
        Kind kind = switch (own.kind()) {
            case MEAN -> Kind.MEAN;
            case STD -> Kind.STD;
            case CONSTANT -> Kind.CONSTANT;
        };
        Findings.Sensitivity.Gap gap = own.gap();
        return new SensitivityRecord(
                own.name(),
                kind,
                own.value(),
                own.error(),
                gap == null
                        ? null
                        : switch (gap) {
                            case NEEDS_RUNS -> Gap.NEEDS_RUNS;
                            case NOT_SMOOTH -> Gap.NOT_SMOOTH;
                            case TOO_MANY -> Gap.TOO_MANY;
                        });
    }

    Findings.Sensitivity toCore() {
        Findings.Sensitivity.Kind own = switch (kind) {
            case MEAN -> Findings.Sensitivity.Kind.MEAN;
            case STD -> Findings.Sensitivity.Kind.STD;
            case CONSTANT -> Findings.Sensitivity.Kind.CONSTANT;
        };
        return new Findings.Sensitivity(
                name,
                own,
                value,
                error,
                gap == null
                        ? null
                        : switch (gap) {
                            case NEEDS_RUNS -> Findings.Sensitivity.Gap.NEEDS_RUNS;
                            case NOT_SMOOTH -> Findings.Sensitivity.Gap.NOT_SMOOTH;
                            case TOO_MANY -> Findings.Sensitivity.Gap.TOO_MANY;
                        });
    }
}
