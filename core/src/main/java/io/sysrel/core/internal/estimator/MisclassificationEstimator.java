package io.sysrel.core.internal.estimator;

import io.sysrel.core.internal.iteration.Iteration;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.result.Assessment;
import io.sysrel.core.internal.system.Variation;
import java.util.stream.Stream;

/**
 * Estimates Pf together with the surrogates' error, with the misclassified samples as candidates. The estimate becomes
 * final once it passes every {@link Review.Stage}.
 */
public final class MisclassificationEstimator implements Estimator {
    @Override
    public Assessment assess(Posterior posterior, Iteration iteration) {
        return SampleSizes.addedTo(ofStatedInputs(posterior, iteration), posterior, iteration);
    }

    private static Assessment ofStatedInputs(Posterior posterior, Iteration iteration) {
        Variation variation = posterior.analysis().questions().variation();
        if (variation != null) {
            return new Sweep(new Stations(posterior, variation), iteration).assess();
        }
        Review review = new Review(posterior, iteration.plan(), iteration.number(), false);
        return Stream.of(Review.Stage.values())
                .filter(stage -> !review.passes(stage))
                .findFirst()
                .map(review::shortfall)
                .orElseGet(() -> review.finished().explained());
    }
}
