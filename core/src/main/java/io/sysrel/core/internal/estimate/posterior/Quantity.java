package io.sysrel.core.internal.estimate.posterior;

import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.problem.system.Call;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something learned about one call of a black box, which formulas read from a slot.
 *
 * @param surrogate null only for a crashed region that has no learned edge
 */
public record Quantity(
        int box, Call call, Role role, @Nullable Surrogate surrogate) {

    /** What a quantity is. A run tells the value of the first, and only the sign of the others. */
    public enum Role {
        /** An output, or a smooth piece of one. */
        VALUE,
        /** Positive on one side of an output's jump. */
        GATE,
        /** Positive where the call does not fail by crashing. */
        SURVIVAL,
        /** The call's clearance from runs that gave no answer. It is never drawn, since a bound covers it. */
        CLEARANCE
    }

    /** Whether both come from one surrogate, or one crashed region, whatever their calls. */
    public boolean sharesErrorsWith(Quantity other) {
        return box == other.box && role == other.role && Objects.equals(surrogate, other.surrogate);
    }

    /** Whether it is an output that has had one value in every run. */
    public boolean constant() {
        return role == Role.VALUE && surrogate != null && surrogate.constant();
    }

    /** The standard deviation of its noise, in warped units. */
    public double noiseDeviation() {
        return role == Role.VALUE && surrogate != null ? surrogate.noiseDeviation() : 0;
    }
}
