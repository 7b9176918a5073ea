package io.sysrel.core.internal.question.size;

import io.sysrel.core.Settings;
import io.sysrel.core.Verdict;
import io.sysrel.core.internal.estimate.estimand.Agenda;
import io.sysrel.core.internal.estimate.estimand.Estimand;
import io.sysrel.core.internal.estimate.estimand.Estimates;
import io.sysrel.core.internal.estimate.estimand.FinalEstimate;
import io.sysrel.core.internal.problem.domain.Range;
import io.sysrel.core.internal.problem.domain.SetConstant;
import io.sysrel.core.internal.problem.domain.Station;
import io.sysrel.core.internal.question.Conclusion;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.question.Question.Answer;
import io.sysrel.core.internal.question.curve.CurveQuestion;
import io.sysrel.core.internal.question.curve.CurveQuestion.Curve;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * At which value of a constant is the target just met? Each crossing of the target is held to the goal, and so is each point
 * of the curve that was asked for. Any other scanned value needs only its verdict, which shows that no crossing lies there.
 *
 * @param catalogue the values that the size must be one of, the preferred first; none if it may lie anywhere
 */
public record SizeQuestion(SetConstant constant, List<Double> catalogue) implements Question {
    /** A value of a catalogue needs its verdict, which a curve's accuracy may not give where log Pf is this near the target's. */
    private static final double NEAR_TARGET = 0.25;

    private CurveQuestion curve() {
        return new CurveQuestion(constant);
    }

    @Override
    public List<SetConstant> constants() {
        return List.of(constant);
    }

    @Override
    public Settings goal(Settings stated) {
        if (stated.target() == null) {
            throw new IllegalArgumentException("a size needs a target");
        }
        return curve().goal(stated);
    }

    @Override
    public Agenda agenda(Estimates estimates) {
        SizeSearch search = new SizeSearch(estimates, constant);
        return new Agenda(
                search.crossings().stream().map(search::at).toList(),
                constant.range().scanned().stream()
                        .map(value -> scanned(estimates, value))
                        .toList(),
                estimates.stated(estimates.analysis().settings()));
    }

    private Estimand scanned(Estimates estimates, double value) {
        Settings settings = estimates.analysis().settings();
        Range range = constant.range();
        double target = Objects.requireNonNull(settings.target());
        boolean onlyVerdict = !range.marks().contains(value)
                || (range.onlyMarks()
                        && Math.abs(Math.log(estimates.roughly(estimates.at(Station.of(value), settings)) / target))
                                < NEAR_TARGET);
        return onlyVerdict
                ? estimates.at(Station.of(value), settings.untilVerdict())
                : CurveQuestion.point(estimates, value);
    }

    /** The points that were asked for, or else all that were scanned. */
    private List<Estimand> reported(Agenda agenda) {
        List<Double> marks = constant.range().marks();
        return agenda.others().stream()
                .filter(point ->
                        marks.isEmpty() || marks.contains(point.station().value(0)))
                .toList();
    }

    @Override
    public Curve soFar(Estimates estimates) {
        return Curve.soFar(estimates, reported(agenda(estimates)));
    }

    /** What the checks leave untested depends on how far they look, and a verdict asks less of them. */
    @Override
    public FinalEstimate headline(Estimates estimates) {
        Settings settings = estimates.analysis().settings();
        Predicate<FinalEstimate> decided =
                found -> Verdict.of(found.estimate().interval(), settings.target()) != Verdict.UNDECIDED;
        FinalEstimate usual = curve().headline(estimates);
        return decided.test(usual)
                ? usual
                : Optional.of(estimates.asItStands(estimates.stated(settings.untilVerdict())))
                        .filter(decided)
                        .orElse(usual);
    }

    @Override
    public Curve answer(Estimates estimates) {
        Agenda agenda = agenda(estimates);
        SizeSearch search = new SizeSearch(estimates, constant);
        List<Curve.Size> sizes = constant.range().onlyMarks()
                ? search.fromCatalogue(catalogue, agenda.others()).stream().toList()
                : search.crossings().stream()
                        .map(crossing -> search.size(crossing, agenda.others()))
                        .toList();
        return Curve.of(estimates, agenda, reported(agenda), sizes);
    }

    @Override
    public Conclusion conclude(Conclusion.Ending ending, @Nullable Answer answer) {
        Curve found = (Curve) Objects.requireNonNull(answer);
        SizeWarnings warnings = new SizeWarnings(
                found, constant, Objects.requireNonNull(ending.settings().target()));
        return curve().conclude(ending, found, warnings.all(), warnings.decided());
    }
}
