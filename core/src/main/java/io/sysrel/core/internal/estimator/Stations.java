package io.sysrel.core.internal.estimator;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.probability.Swept;
import io.sysrel.core.internal.result.Estimate;
import io.sysrel.core.internal.system.Analysis;
import io.sysrel.core.internal.system.Variation;

/** The posterior of a study that varies a constant, at any one value of it. */
record Stations(Posterior whole, Variation variation) {
    /** @param held whether it is held to the goal, and not just to a verdict */
    record Station(double value, Review review, boolean held) {
        Estimate estimate() {
            return review.finished().estimate();
        }
    }

    Posterior at(double value, Settings goal) {
        Analysis analysis = whole.analysis();
        return whole.under(
                analysis.with(analysis.layout().under(variation.inputsAt().apply(value)))
                        .with(goal));
    }

    /** Whether a model may be run at the constant's own value. */
    boolean ownIsInRange() {
        Swept range = variation.range();
        return range.onlyMarks()
                ? range.marks().contains(variation.own())
                : range.lower() <= variation.own() && variation.own() <= range.upper();
    }
}
