package io.sysrel.core.internal.problem.system;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.problem.domain.Domain;
import io.sysrel.core.probability.JointDistribution;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A problem as the learner takes it. No part is asked for before it is needed, so that replaying a journal stays cheap. */
public interface Formulation {
    /** The law by which runs are placed. Unless the domain is fixed, no probability is taken under it. */
    JointDistribution inputs();

    SystemDefinition system();

    default Domain domain() {
        return Domain.of(inputs());
    }

    /** Null where nothing is known of how the problem was stated. */
    default @Nullable Parameters parameters(Settings.Learn learn) {
        return null;
    }

    /** The relative cost of a run, for the models that state one. */
    default Map<String, Double> costs() {
        return Map.of();
    }
}
