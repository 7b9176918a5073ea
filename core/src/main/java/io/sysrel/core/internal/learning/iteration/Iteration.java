package io.sysrel.core.internal.learning.iteration;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.emulator.Fit;
import io.sysrel.core.internal.estimate.result.Assessment;
import io.sysrel.core.internal.estimate.result.Assessment.Caveats;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.question.Question.Answer;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The input of the fitting step, and with its fits brought up to date, of the sampling step.
 *
 * @param number from 1
 * @param fits one for each design, or none before the first fit
 */
public record Iteration(int number, Plan plan, List<Design> designs, List<Fit> fits) {

    public Iteration withFits(List<Fit> others) {
        return new Iteration(number, plan, designs, others);
    }

    /**
     * What an iteration is for.
     *
     * @param precise whether it must give the final estimate, even if the surrogates are not good enough
     * @param settings those in force, so that a study resumed with others knows that its last estimate is out of date
     * @param costs of a run of each black box, relative to one another; empty where they count alike
     */
    public record Plan(boolean precise, Settings settings, List<Double> costs) {
        public Plan(boolean precise, Settings settings) {
            this(precise, settings, List.of());
        }
    }

    /**
     * The input of the scoring step: a fitted iteration, and what sampling its surrogates showed.
     *
     * @param answer null where the question asks for no more than the assessment's estimate
     */
    public record Sampled(
            Iteration iteration,
            Assessment assessment,
            @Nullable Answer answer) {}

    /**
     * All that a study keeps of an iteration.
     *
     * @param findings null unless the estimate is final
     */
    public record Scored(
            int number,
            Plan plan,
            Estimate estimate,
            List<Proposal> proposals,
            @Nullable Findings findings,
            Caveats caveats,
            List<Fit> fits,
            @Nullable Answer answer) {

        public List<Point> proposedPoints() {
            return proposals.stream().map(Proposal::point).toList();
        }
    }

    /** A point worth running, with its U_sys and the total Sobol' index of each black box there. */
    public record Proposal(Point point, double uSys, List<SobolIndex> sobol) {

        /** The share of the system's variance that goes with one black box's uncertainty. */
        public record SobolIndex(String blackBox, double total) {}
    }
}
