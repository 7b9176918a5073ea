package io.sysrel.core;

import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.question.curve.CurveQuestion.Curve;
import io.sysrel.core.internal.question.exceedance.ExceedanceQuestion;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@link Reliability#compute} found. Read the {@link #status} and the {@link #warnings} before the number. */
public final class Result {

    private final Loop.Outcome outcome;
    private final Estimate estimate;
    private final Findings findings;
    private final List<String> inputs;
    private final @Nullable Double target;

    /**
     * A way for the system to fail.
     *
     * @param limitStates those that have failed at its design point
     * @param share its part of Pf
     * @param designPoint its most likely point, by input
     * @param alpha by input, positive for a resistance; empty if the system has failed at the medians
     */
    public record Mode(
            List<String> limitStates, double share, Map<String, Double> designPoint, Map<String, Double> alpha) {}

    /**
     * The derivative of beta by a constant, or by a moment of an input.
     *
     * @param error how far off it may be
     */
    public record Derivative(double value, double error) {}

    /** Pf at one value of a constant. The intervals of a curve's points hold together. */
    public record Point(double value, double pf, Interval interval) {}

    /**
     * A value of a constant at which the target is just met.
     *
     * @param lower with {@code upper}, its interval
     * @param metAbove whether the target is met at greater values, and not at smaller ones
     */
    public record Size(double value, double lower, double upper, boolean metAbove) {}

    /** The value that a quantity exceeds with a given probability. An end of its interval is infinite where nothing bounds it. */
    public record Exceedance(double value, double lower, double upper) {}

    /** An input's mean and standard deviation. */
    public record Moments(double mean, double std) {}

    Result(Loop.Outcome outcome, List<String> inputs, @Nullable Double target) {
        this.outcome = outcome;
        this.inputs = inputs;
        this.target = target;
        estimate = outcome.last().estimate();
        findings = Objects.requireNonNull(outcome.last().findings());
    }

    /** How the analysis ended. */
    public Status status() {
        return outcome.finish().status();
    }

    /** The failure probability. */
    public double pf() {
        return estimate.pf();
    }

    /** The reliability index {@code -Phi^-1(Pf)}; infinite where Pf is 0 or 1. */
    public double beta() {
        Double beta = estimate.beta();
        return beta != null ? beta : pf() == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }

    /** A 95% interval for sampling, surrogates and failed runs together. */
    public Interval interval() {
        return estimate.interval();
    }

    /** Whether the whole interval meets the settings' target. Undecided without one, and under the paper's method, whose interval is too narrow. */
    public Verdict verdict() {
        return estimate.surrogateError() == null ? Verdict.UNDECIDED : Verdict.of(interval(), target);
    }

    /** The points of the curve that was asked for, or those that the search for a size looked at, ascending. */
    public List<Point> curve() {
        return outcome.last().answer() instanceof Curve curve
                ? curve.points().stream()
                        .map(point -> new Point(
                                point.value(),
                                point.estimate().pf(),
                                point.estimate().interval()))
                        .toList()
                : List.of();
    }

    /** The sizes that were found, the nearest to the constant's own value first. A monotone curve has one at most. */
    public List<Size> sizes() {
        return outcome.last().answer() instanceof Curve curve
                ? curve.sizes().stream()
                        .map(size -> new Size(size.value(), size.lower(), size.upper(), size.metAbove()))
                        .toList()
                : List.of();
    }

    /** Empty unless it was asked for. */
    public Optional<Exceedance> exceedance() {
        return outcome.last().answer() instanceof ExceedanceQuestion.Quantile found
                ? Optional.of(new Exceedance(found.value(), found.lower(), found.upper()))
                : Optional.empty();
    }

    /** The interval of Pf as if nothing had been observed. No run is made for it, so it may be wide. Empty without observations. */
    public Optional<Interval> priorInterval() {
        return Optional.ofNullable(findings.updating())
                .map(updating -> updating.prior().interval());
    }

    /** Each input's moments, given the observations; empty without any. */
    public Map<String, Moments> posterior() {
        Map<String, Moments> named = new LinkedHashMap<>();
        Optional.ofNullable(findings.updating())
                .ifPresent(updating -> updating.inputs()
                        .forEach(input -> named.put(input.name(), new Moments(input.mean(), input.std()))));
        return named;
    }

    /** The ways to fail, the likeliest first. */
    public List<Mode> modes() {
        return findings.modes().stream()
                .map(mode -> new Mode(mode.failed(), mode.share(), byInput(mode.point()), byInput(mode.alpha())))
                .toList();
    }

    /** How much failure depends on each input. The shares add up to one. */
    public Map<String, Double> importance() {
        return byInput(findings.importance().stream()
                .mapToDouble(Findings.Importance::share)
                .toArray());
    }

    private Map<String, Double> byInput(double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        IntStream.range(0, values.length).forEach(i -> named.put(inputs.get(i), values[i]));
        return named;
    }

    /**
     * The derivatives of beta, by names such as {@code load.mean}, {@code load.std} and {@code depth}. An input keeps its shape as its
     * moments move. Any that only further runs could tell are left out.
     */
    public Map<String, Derivative> sensitivities() {
        Map<String, Derivative> named = new LinkedHashMap<>();
        findings.sensitivities().stream()
                .filter(one -> one.gap() == null)
                .forEach(one -> named.put(one.label(), new Derivative(one.value(), one.error())));
        return named;
    }

    /** How often the functions were called, in all. */
    public int evaluations() {
        return outcome.state().ledger().runs().size();
    }

    /** The probability that a limit state has failed when the system has. */
    public double criticality(String limitState) {
        return share(limitState).criticality();
    }

    /** A limit state's own failure probability. A warning says where that is only a rough figure. */
    public double pf(String limitState) {
        return share(limitState).pf();
    }

    /** The interval of the system's Pf if a limit state could not fail. */
    public Interval intervalWithout(String limitState) {
        return Objects.requireNonNull(share(limitState).without()).interval();
    }

    private Estimate.Share share(String limitState) {
        return estimate.limitStates().stream()
                .filter(share -> share.name().equals(limitState))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no limit state named " + limitState));
    }

    /** What limits the answer, and what to do about it. */
    public List<String> warnings() {
        return outcome.finish().warnings();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s: Pf %.4g (%.4g to %.4g) from %d evaluations",
                status(),
                pf(),
                interval().lower(),
                interval().upper(),
                evaluations());
    }
}
