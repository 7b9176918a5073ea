package io.sysrel.protocol.inspection;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.learning.iteration.Iteration;
import io.sysrel.core.internal.problem.scenario.InputSurvey;
import io.sysrel.protocol.marginal.FitSummary;
import io.sysrel.protocol.problem.OutOfRange;
import io.sysrel.protocol.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Warnings about the way in which inputs were stated, which take a search to find. */
public final class InputWarnings {
    /** A mode with less of Pf than this does not make it rest on a fitted tail. */
    private static final double MINOR_SHARE = 0.05;

    /** A warning needs only the place of failure, not a precise Pf. */
    private static final double ROUGH_COV = 0.1;

    private InputWarnings() {}

    /** Those that can be told before a study, without a run of any model. */
    public static List<String> beforeStudy(Problem problem) {
        List<String> warnings = new ArrayList<>();
        OutOfRange.find(problem).map(OutOfRange::warning).ifPresent(warnings::add);
        warnings.addAll(tooManyValues(problem));
        if (!problem.fits().isEmpty() && problem.calledModels().isEmpty() && problem.vary() == null) {
            Iteration.Scored last = problem.withSettings(
                            Settings.of(Settings.Method.ADAPTIVE).withCov(ROUGH_COV))
                    .learner()
                    .simulate();
            warnings.addAll(beyondData(problem, last));
            SampleSizeWarning.of(problem, last).ifPresent(warnings::add);
        }
        return warnings;
    }

    /** Those of a study with this last iteration. */
    public static List<String> of(Problem problem, Iteration.Scored last) {
        List<String> warnings = new ArrayList<>(beyondData(problem, last));
        SampleSizeWarning.of(problem, last).ifPresent(warnings::add);
        warnings.addAll(tooManyValues(problem));
        if (last.caveats().undefinedMatters(problem.settings(), last.estimate().pf())) {
            OutOfRange.find(problem).map(OutOfRange::warning).ifPresent(warnings::add);
        }
        return warnings;
    }

    /** One for each discrete input of a black box whose values cannot all be run. */
    private static List<String> tooManyValues(Problem problem) {
        List<String> many = new InputSurvey(problem.distribution()).manyValued();
        return many.isEmpty() || problem.learner().blackBoxes().isEmpty()
                ? List.of()
                : many.stream()
                        .map(
                                input -> input + " has more than " + InputSurvey.MOST_VALUES_RUN
                                        + " values, so it is searched as a continuous input is. A model that behaves differently at one of them can be missed.")
                        .toList();
    }

    /** One for each fitted input whose measurements failure lies far beyond. */
    private static List<String> beyondData(Problem problem, Iteration.Scored last) {
        Findings findings = last.findings();
        List<String> inputs = List.copyOf(problem.inputs().keySet());
        if (findings == null) {
            return List.of();
        }
        List<FitSummary> fits = problem.fits();
        return fits.stream()
                // Failure may lie far from one component of a mixture, and amid another.
                .filter(fit -> fits.stream()
                        .filter(other -> other.input().equals(fit.input()))
                        .allMatch(other -> beyond(other, findings, inputs).isPresent()))
                .flatMap(fit -> beyond(fit, findings, inputs).stream())
                .toList();
    }

    private static Optional<String> beyond(FitSummary fit, Findings findings, List<String> inputs) {
        return findings.modes().stream()
                .filter(mode -> mode.share() >= MINOR_SHARE)
                .flatMap(mode -> fit.beyondData(mode.point()[inputs.indexOf(fit.input())]).stream())
                .findFirst();
    }
}
