package io.sysrel.core.internal.question.curve;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.estimand.Agenda;
import io.sysrel.core.internal.estimate.estimand.Estimand;
import io.sysrel.core.internal.estimate.estimand.Estimates;
import io.sysrel.core.internal.estimate.estimand.FinalEstimate;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.problem.domain.SetConstant;
import io.sysrel.core.internal.problem.domain.Station;
import io.sysrel.core.internal.question.Conclusion;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.question.Question.Answer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How does the failure probability change with a constant? There is an estimand at each mark of its range. */
public record CurveQuestion(SetConstant constant) implements Question {
    /** The goal at each station unless one is given. It is 0.03 in beta, and keeps a whole curve cheap. */
    private static final double ACCURACY = 0.1;

    /** A point whose Pf is below this share of what is negligible is only shown to be negligible. */
    private static final double FAR_BELOW = 0.01;

    @Override
    public List<SetConstant> constants() {
        return List.of(constant);
    }

    @Override
    public Settings goal(Settings stated) {
        if (stated.stop() == Settings.Stop.VERDICT) {
            throw new IllegalArgumentException(
                    "a curve and a size need a number for their accuracy, and cannot stop at a verdict");
        }
        return stated.stop() == Settings.Stop.AUTOMATIC ? stated.withAccuracy(ACCURACY) : stated;
    }

    @Override
    public Agenda agenda(Estimates estimates) {
        return new Agenda(
                List.of(),
                constant.range().marks().stream()
                        .map(mark -> point(estimates, mark))
                        .toList(),
                estimates.stated(estimates.analysis().settings()));
    }

    /** The estimand at a point of the curve. */
    public static Estimand point(Estimates estimates, double value) {
        Settings settings = estimates.analysis().settings();
        Estimand point = estimates.at(Station.of(value), settings);
        double least = Math.min(Estimates.NEGLIGIBLE, Objects.requireNonNullElse(settings.target(), 1.0));
        return estimates.roughly(point) < FAR_BELOW * least
                ? estimates.at(point.station(), settings.withTarget(least).untilVerdict())
                : point;
    }

    @Override
    public Curve soFar(Estimates estimates) {
        return Curve.soFar(estimates, agenda(estimates).others());
    }

    @Override
    public FinalEstimate headline(Estimates estimates) {
        return estimates.asItStands(estimates.stated(estimates.analysis().settings()));
    }

    @Override
    public Curve answer(Estimates estimates) {
        Agenda agenda = agenda(estimates);
        return Curve.of(estimates, agenda, agenda.others(), List.of());
    }

    @Override
    public Conclusion conclude(Conclusion.Ending ending, @Nullable Answer answer) {
        return conclude(ending, (Curve) Objects.requireNonNull(answer), List.of(), true);
    }

    /**
     * The same with what must be said of the curve against a target.
     *
     * @param decided whether its points have their verdicts
     */
    public Conclusion conclude(Conclusion.Ending ending, Curve curve, List<String> warnings, boolean decided) {
        Estimate widest = curve.widest();
        Conclusion conclusion = Conclusion.ofMany(
                        ending,
                        Objects.requireNonNullElse(widest, ending.estimate()),
                        curve.points().stream().map(Curve.Point::estimate).toList())
                .beginningWith(warnings);
        if (constant.stated() < constant.range().lower()
                || constant.stated() > constant.range().upper()) {
            conclusion.beginningWith(List.of(String.format(
                    Locale.ROOT,
                    "The constant %s is %.4g, outside the range that was varied. Pf, beta and the verdict are those at that value, where no run was aimed.",
                    constant.name(),
                    constant.stated())));
        }
        return widest == null ? conclusion.heldToVerdicts(decided) : conclusion.heldToAccuracy();
    }

    /**
     * The failure probability against a varied constant.
     *
     * @param points ascending. Until the estimate is final, only those that the iteration looked at.
     * @param sizes where the target is just met, the nearest to the constant's own value first; none until the estimate is final
     * @param widest of the estimates that are held to the goal, that with the widest interval; null if only verdicts were wanted
     */
    public record Curve(
            List<Point> points, List<Size> sizes, @Nullable Estimate widest) implements Answer {
        /** Those of some estimands that an iteration has looked at. */
        public static Curve soFar(Estimates estimates, List<Estimand> points) {
            return new Curve(
                    points.stream()
                            .flatMap(point ->
                                    estimates
                                            .soFar(point)
                                            .map(estimate ->
                                                    new Point(point.station().value(0), estimate))
                                            .stream())
                            .toList(),
                    List.of(),
                    null);
        }

        /** The final estimates of some of an agenda's estimands. */
        public static Curve of(Estimates estimates, Agenda agenda, List<Estimand> points, List<Size> sizes) {
            return new Curve(
                    points.stream()
                            .map(point -> new Point(
                                    point.station().value(0),
                                    estimates.finalOf(point).estimate()))
                            .toList(),
                    sizes,
                    estimates.widest(agenda).map(FinalEstimate::estimate).orElse(null));
        }

        @Override
        public String noun() {
            return "the curve";
        }

        /** The estimate at one value. */
        public record Point(double value, Estimate estimate) {}

        /**
         * A value at which Pf crosses the target.
         *
         * @param lower with {@code upper}, where the band about the curve crosses it, or the range ends
         * @param metAbove whether the target is met at greater values, and not at smaller ones
         * @param pfInterval that of Pf there
         * @param modes the ways to fail there
         */
        public record Size(
                double value,
                double lower,
                double upper,
                boolean metAbove,
                Interval pfInterval,
                List<Findings.Mode> modes) {}
    }
}
