package io.sysrel.protocol.design;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Section;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The reliability that is asked for, as its author gave it: by exactly one of its index and its failure probability. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Target(@Nullable Double beta, @Nullable Double pf) {
    /** Failure is searched for down to 1e-20, which leaves room to show that this is met. */
    private static final double LEAST_PF = 1e-18;

    private static final double GREATEST_BETA = 8.7;
    private static final double LEAST_BETA = -5;

    public static Target read(Node node) {
        if (!node.isMapping()) {
            throw node.error("must be {beta: 3.8} or {pf: 1e-4}");
        }
        Section section = Section.of(node, "beta|β|reliabilityIndex", "pf|probability");
        section.preferOverridden("beta", "pf");
        if (section.keys().size() != 1) {
            throw node.error("needs exactly one of beta and pf");
        }
        Target target = new Target(
                section.optional("beta").map(Node::number).orElse(null),
                section.optional("pf").map(Node::number).orElse(null));
        if (target.beta != null && !(target.beta >= LEAST_BETA && target.beta <= GREATEST_BETA)) {
            throw section.required("beta")
                    .error("must lie between " + Numbers.format(LEAST_BETA) + " and " + GREATEST_BETA + "; got "
                            + Numbers.format(target.beta));
        }
        if (target.pf != null && !(target.pf >= LEAST_PF && target.pf < 1)) {
            throw section.required("pf")
                    .error("must be a probability below 1, and at least " + Numbers.format(LEAST_PF) + "; got "
                            + Numbers.format(target.pf));
        }
        return target;
    }

    /** The greatest acceptable failure probability. */
    public double probability() {
        return pf != null ? pf : ReliabilityIndex.probabilityBeyond(Objects.requireNonNull(beta));
    }

    /** The least acceptable reliability index. */
    public double index() {
        return beta != null ? beta : ReliabilityIndex.of(probability());
    }

    /** With both figures filled in, as a result gives it. */
    public Target both() {
        return new Target(index(), probability());
    }

    /** Both figures in words. */
    public String describe() {
        return String.format(Locale.ROOT, "beta at least %.3f, or Pf at most %.3e", index(), probability());
    }
}
