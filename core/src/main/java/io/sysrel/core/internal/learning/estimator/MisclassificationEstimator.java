package io.sysrel.core.internal.learning.estimator;

import io.sysrel.core.internal.estimate.estimand.Estimates;
import io.sysrel.core.internal.estimate.estimand.Progress;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.learning.iteration.Iteration;
import io.sysrel.core.internal.learning.iteration.Iteration.Sampled;
import io.sysrel.core.internal.question.Question;

/**
 * Estimates what a question needs together with the surrogates' error, with the misclassified samples as candidates. The
 * answer becomes final once nothing on the question's agenda is lacking.
 */
public record MisclassificationEstimator(Question question) implements Estimator {
    @Override
    public Sampled sample(Posterior posterior, Iteration iteration) {
        Estimates estimates = new Estimates(posterior, iteration.plan().precise(), iteration.number());
        Progress progress = new Progress(question.agenda(estimates), estimates);
        return progress.lacking()
                .map(lacking -> new Sampled(iteration, lacking, question.soFar(estimates)))
                .orElseGet(() -> new Sampled(
                        iteration, progress.finished(question.headline(estimates)), question.answer(estimates)));
    }
}
