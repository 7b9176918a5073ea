package io.sysrel.core.internal.learning.method;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.emulator.Fitter;
import io.sysrel.core.internal.emulator.GaussianErrors;
import io.sysrel.core.internal.emulator.SmoothOutputs;
import io.sysrel.core.internal.emulator.fit.ClassicFit;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.learning.acquisition.Dbscan;
import io.sysrel.core.internal.learning.acquisition.QuantileFilter;
import io.sysrel.core.internal.learning.acquisition.SobolChoice;
import io.sysrel.core.internal.learning.acquisition.USys;
import io.sysrel.core.internal.learning.estimator.SubsetEstimator;
import io.sysrel.core.internal.learning.iteration.Iteration.Proposal;
import io.sysrel.core.internal.learning.stopping.BetaStable;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.runs.design.InitialDesign;
import io.sysrel.core.internal.runs.design.LatinHypercube;
import java.util.List;

/**
 * The ten steps of Moustapha, Parisi, Marelli and Sudret, "Reliability analysis of arbitrary systems based on active
 * learning and global sensitivity analysis", arXiv:2305.19885. The constants are the paper's.
 */
final class PaperMethod {
    private static final int SAMPLES_PER_LEVEL = 50_000;
    private static final double CONDITIONAL_PROBABILITY = 0.25;
    private static final int TIMES_IN_A_ROW = 3;
    private static final double QUANTILE = 0.01;

    private PaperMethod() {}

    static Method of(Settings settings) {
        ClassicFit surrogates =
                settings.surrogate() == Settings.Surrogate.KRIGING ? ClassicFit.KRIGING : ClassicFit.PC_KRIGING;
        InitialDesign initial = new LatinHypercube();
        return new Method(
                // 1. Run each limit state on a space-filling design.
                initial,
                // 2. Fit a surrogate to each.
                new Fitter(new SmoothOutputs(surrogates), new GaussianErrors(), initial),
                // 3. Estimate Pf on the surrogates by subset simulation, whose samples are the candidates.
                new SubsetEstimator(SAMPLES_PER_LEVEL, CONDITIONAL_PROBABILITY, QUANTILE),
                // 4. If beta has settled, go to step 10.
                new BetaStable(TIMES_IN_A_ROW),
                PaperMethod::enrich);
    }

    private static List<Proposal> enrich(Posterior posterior, List<Candidate> candidates, List<Double> costs) {
        // 5. Score each candidate by the learning function.
        double[] uSys = USys.at(posterior, Candidate.points(candidates));
        // 6. Keep the most promising.
        Rows<Standard> promising = QuantileFilter.lowest(candidates, uSys, QUANTILE);
        // 7. Cluster them, and take the best of each cluster.
        Rows<Standard> best = Dbscan.firstOfEachCluster(posterior.system(), promising);
        // 8. At each, pick the limit state with the largest total Sobol' index.
        return SobolChoice.propose(
                posterior, best, posterior.analysis().inputs().dimension());
        // 9. The Learner has those runs made, and returns to step 2.
        // 10. Once beta has settled, the estimator makes a more precise, final estimate.
    }
}
