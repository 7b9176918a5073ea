package io.sysrel.core.internal.estimate.estimand;

import io.sysrel.core.internal.estimate.check.DueChecks;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.problem.system.Parameters;
import io.sysrel.core.probability.JointDistribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** What the size of the samples that inputs were fitted to does to Pf. It is found on the surrogates, at no cost in runs. */
final class SampleSizes {
    /** The larger samples that are looked at, as multiples of those that there are. */
    private static final List<Double> FACTORS = List.of(2.0, 4.0, 10.0);

    private SampleSizes() {}

    /** Final findings with their allowances, if those are asked for. */
    static Findings addedTo(Findings findings, Posterior posterior, int iteration) {
        return Optional.ofNullable(posterior.analysis().parameters())
                .flatMap(Parameters::allowingForSamples)
                .map(inputs -> findings.with(allowances(inputs, posterior, iteration)))
                .orElse(findings);
    }

    private static List<Findings.Allowance> allowances(
            DoubleFunction<JointDistribution> inputs, Posterior posterior, int iteration) {
        List<Findings.Allowance> allowances = new ArrayList<>();
        try {
            Estimate now = estimate(under(posterior, inputs.apply(1)), iteration);
            allowances.add(new Findings.Allowance(1, now.pf(), now.interval().upper()));
            for (double factor : FACTORS) {
                Posterior larger = under(posterior, inputs.apply(factor));
                double pf = RareEvent.roughly(
                                larger.system().failure(),
                                Effort.THOROUGH,
                                larger.analysis().seed("samples"))
                        .defined();
                allowances.add(new Findings.Allowance(factor, pf, pf));
            }
        } catch (IllegalArgumentException noPosterior) {
            // What cannot be allowed for could be anything.
            allowances = allowances.isEmpty() ? List.of(new Findings.Allowance(1, 1, 1)) : allowances;
        }
        return allowances;
    }

    private static Posterior under(Posterior posterior, JointDistribution inputs) {
        Analysis analysis = posterior.analysis();
        return posterior.under(analysis.with(analysis.layout().under(inputs)));
    }

    /** Heavier tails reach where few runs were made, so the surrogates' error is judged afresh. */
    private static Estimate estimate(Posterior posterior, int iteration) {
        ErrorEstimate errors =
                posterior.analysis().direct() ? null : ErrorEstimate.of(posterior, true, Effort.THOROUGH, iteration);
        return new FinalEstimate(posterior, posterior, errors, DueChecks.NONE).estimate();
    }
}
