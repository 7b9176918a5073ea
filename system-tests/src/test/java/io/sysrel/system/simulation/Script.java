package io.sysrel.system.simulation;

import io.sysrel.core.internal.emulator.Fit;
import io.sysrel.core.internal.estimate.result.Assessment.Caveats;
import io.sysrel.core.internal.learning.iteration.Iteration;
import io.sysrel.core.internal.learning.iteration.Iteration.Proposal;
import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.learning.ScoredRecord;
import io.sysrel.protocol.message.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Stands in for the steps of an asynchronous study. Each schedule has steps of its own, and thousands of real ones would take
 * hours. Like the real ones it answers from the message alone: it enriches, asks for checks, waits for them, and goes final.
 */
final class Script implements UnaryOperator<Step> {
    private static final int ENRICHMENTS = 5;
    private static final int CHECKS = 2;

    private final Scored real;

    /** Takes its estimate, findings and fitted parameters from the last iteration of a real study. */
    Script(Scored real) {
        this.real = real;
    }

    @Override
    public Step apply(Step step) {
        Iteration iteration = ((Step.IterationStarted) step).started().toCore();
        Random random = new Random(Arrays.hashCode(Json.bytes(step)));
        List<Point> checks = new ArrayList<>();
        List<Proposal> proposals = new ArrayList<>();
        boolean lacking = false;
        for (Design design : iteration.designs()) {
            Design answered = design.without(design.pending());
            if (answered.count(Purpose.ENRICHMENT) < ENRICHMENTS) {
                proposals.add(new Proposal(point(design, Purpose.ENRICHMENT, random), 1, List.of()));
                proposals.add(new Proposal(point(design, Purpose.ENRICHMENT, random), 1, List.of()));
            } else if (design.count(Purpose.CHECK) < CHECKS) {
                checks.add(point(design, Purpose.CHECK, random));
            }
            lacking |= answered.count(Purpose.ENRICHMENT) < ENRICHMENTS || design.count(Purpose.CHECK) < CHECKS;
        }
        List<Fit> fits = IntStream.range(0, real.fits().size())
                .mapToObj(b -> new Fit(
                        real.fits().get(b).blackBox(),
                        iteration.designs().get(b).snapshot(),
                        real.fits().get(b).outputs(),
                        null,
                        null))
                .toList();
        Scored scored = new Scored(
                iteration.number(),
                iteration.plan(),
                real.estimate(),
                proposals,
                lacking && !iteration.plan().precise() ? null : real.findings(),
                lacking ? Caveats.interim(checks, 0) : Caveats.NONE,
                fits,
                null);
        return new Step.CandidatesScored(step.studyId(), step.iteration(), ScoredRecord.of(scored));
    }

    private static Point point(Design design, Purpose purpose, Random random) {
        return new Point(
                design.blackBox(), new double[] {2 * random.nextGaussian(), 2 * random.nextGaussian()}, purpose);
    }
}
