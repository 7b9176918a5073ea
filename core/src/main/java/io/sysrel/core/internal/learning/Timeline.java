package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.runs.ledger.Ledger;
import io.sysrel.core.internal.runs.ledger.Ledger.ModelRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The pretended clock of a {@link Loop}. It decides in which order the learner hears of runs and iterations. */
public final class Timeline implements RunClock {
    private final ToDoubleFunction<ModelRun> runSeconds;
    private final double stepSeconds;
    /** By their places in the ledger, the runs in flight. */
    private final SortedMap<Integer, Span> flying = new TreeMap<>();

    private final List<Span> started = new ArrayList<>();
    private double now;
    private double stepsEnd = Double.NaN;

    /** When a run starts and ends. */
    private record Span(double from, double to) {}

    /** On {@code batch} slots, where runs and an iteration's steps take so many seconds. */
    public Timeline(ToDoubleFunction<ModelRun> runSeconds, double stepSeconds) {
        this.runSeconds = runSeconds;
        this.stepSeconds = stepSeconds;
    }

    /** One in which runs answer in the order of asking. */
    public static Timeline inOrder() {
        return new Timeline(run -> 1, 0);
    }

    @Override
    public double seconds(int run) {
        Span span = flying.get(run);
        return span == null ? 0 : now - span.from();
    }

    public double now() {
        return now;
    }

    /** The share of so many slots' time that was spent on runs, until the last one started. */
    public double busyShare(int slots) {
        double lastStart = started.stream().mapToDouble(Span::from).max().orElse(0);
        double worked = started.stream()
                .mapToDouble(span -> Math.min(span.to(), lastStart) - span.from())
                .sum();
        return lastStart > 0 ? worked / (slots * lastStart) : 1;
    }

    /** Starts pending runs in the free slots. */
    void fill(Ledger ledger, int slots) {
        for (int run : ledger.pendingRuns()) {
            if (flying.size() < slots && !flying.containsKey(run)) {
                started.add(new Span(
                        now, now + runSeconds.applyAsDouble(ledger.runs().get(run))));
                flying.put(run, started.get(started.size() - 1));
            }
        }
    }

    /** Moves on by a second at most, so that overdue runs are noticed. Says whether the steps under way have ended. */
    boolean advance(boolean iterating) {
        if (iterating && Double.isNaN(stepsEnd)) {
            stepsEnd = now + stepSeconds;
        }
        now = flying.values().stream().mapToDouble(Span::to).reduce(now + 1, Math::min);
        boolean ended = stepsEnd <= now;
        if (ended) {
            now = stepsEnd;
            stepsEnd = Double.NaN;
        }
        return ended;
    }

    /** The place of a run that has ended by now, if one has. */
    Optional<Integer> ended() {
        return flying.keySet().stream()
                .filter(run -> Objects.requireNonNull(flying.get(run)).to() <= now)
                .findFirst();
    }

    /** Frees the slot of a run, and gives its duration. */
    double release(int run) {
        double seconds = seconds(run);
        flying.remove(run);
        return seconds;
    }
}
