package io.sysrel.core.internal.system;

import io.sysrel.core.internal.formula.Expression;
import java.util.List;

/**
 * The limit states and how they combine.
 *
 * @param inputs names of the random inputs; input {@code i} is variable {@code i} of every limit state
 * @param calls the distinct model calls, in the order of their slots
 * @param system a formula whose variable {@code j} is limit state {@code j}
 */
public record SystemDefinition(
        List<String> inputs,
        List<Signature> models,
        List<Call> calls,
        List<LimitState> limitStates,
        Expression system) {}
