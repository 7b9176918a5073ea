package io.sysrel.protocol.learning;

import io.sysrel.core.internal.estimate.result.Sensitivity;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A {@link Sensitivity}. */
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
        return kind == Kind.CONSTANT ? name : name + "." + kind.name().toLowerCase(Locale.ROOT);
    }

    static SensitivityRecord of(Sensitivity own) {
        Kind kind = switch (own.kind()) {
            case MEAN -> Kind.MEAN;
            case STD -> Kind.STD;
            case CONSTANT -> Kind.CONSTANT;
        };
        Sensitivity.Gap gap = own.gap();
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

    Sensitivity toCore() {
        Sensitivity.Kind own = switch (kind) {
            case MEAN -> Sensitivity.Kind.MEAN;
            case STD -> Sensitivity.Kind.STD;
            case CONSTANT -> Sensitivity.Kind.CONSTANT;
        };
        return new Sensitivity(
                name,
                own,
                value,
                error,
                gap == null
                        ? null
                        : switch (gap) {
                            case NEEDS_RUNS -> Sensitivity.Gap.NEEDS_RUNS;
                            case NOT_SMOOTH -> Sensitivity.Gap.NOT_SMOOTH;
                            case TOO_MANY -> Sensitivity.Gap.TOO_MANY;
                        });
    }
}
