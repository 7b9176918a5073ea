package io.sysrel.core.internal.runs.ledger;

import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Point;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.RunOutcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every run of a study. Immutable. Lists are in the order of asking, whatever order the answers came in.
 *
 * @param earlier for each black box, the runs that were made before the study
 */
public record Ledger(List<Design> earlier, List<Request> requests, List<ModelRun> runs) {

    private record RunKey(String model, List<Double> inputs) {
        static RunKey of(ModelRun run) {
            return new RunKey(run.model(), Arrays.stream(run.inputs()).boxed().toList());
        }
    }

    public static Ledger of(List<Design> earlier) {
        return new Ledger(earlier, List.of(), List.of());
    }

    /** Turns points into model runs. A model is never run twice at the same values: points that need that share a run. */
    public Batch batch(List<Point> points, int iteration, CallGraph calls) {
        NewRuns placed = new NewRuns(runs);
        List<Request> newRequests = points.stream()
                .map(point -> Request.pending(point, placed.places(calls.runsFor(point, List.of())), iteration))
                .toList();
        return new Batch(newRequests, List.of(), placed.added());
    }

    /** The next runs of the requests that wait though their own runs have answered, because one model feeds another. */
    public Optional<Batch> sequels(CallGraph calls) {
        int[] stalled = IntStream.range(0, requests.size())
                .filter(k -> requests.get(k).outcome().pending()
                        && outcomes(requests.get(k), runs).stream().noneMatch(RunOutcome::pending))
                .toArray();
        if (stalled.length == 0) {
            return Optional.empty();
        }
        NewRuns placed = new NewRuns(runs);
        List<Batch.Sequel> sequels = IntStream.of(stalled)
                .mapToObj(k -> new Batch.Sequel(
                        k, placed.places(calls.runsFor(requests.get(k).point(), outcomes(requests.get(k), runs)))))
                .toList();
        return Optional.of(new Batch(List.of(), sequels, placed.added()));
    }

    private static List<RunOutcome> outcomes(Request request, List<ModelRun> runs) {
        return request.runs().stream().map(run -> runs.get(run).outcome()).toList();
    }

    /** Gives each run the place of an equal one, or else the next free one. */
    private static final class NewRuns {
        private final Map<RunKey, Integer> places = new HashMap<>();
        private final List<ModelRun> added = new ArrayList<>();
        private final int first;

        NewRuns(List<ModelRun> known) {
            first = known.size();
            IntStream.range(0, first).forEach(k -> places.put(RunKey.of(known.get(k)), k));
        }

        List<Integer> places(List<ModelRun> wanted) {
            return wanted.stream()
                    .map(run -> places.computeIfAbsent(RunKey.of(run), key -> {
                        added.add(run);
                        return first + added.size() - 1;
                    }))
                    .toList();
        }

        List<ModelRun> added() {
            return List.copyOf(added);
        }
    }

    /** This ledger with a batch entered. A request whose runs have all been made is settled at once. */
    public Ledger with(Batch batch, CallGraph calls) {
        List<Request> continued = new ArrayList<>(requests);
        batch.sequels()
                .forEach(next -> continued.set(
                        next.request(), requests.get(next.request()).with(next.runs())));
        return settled(
                Stream.concat(continued.stream(), batch.requests().stream()),
                Stream.concat(runs.stream(), batch.newRuns().stream()).toList(),
                calls);
    }

    /** This ledger with the answer to one model run. */
    public Ledger with(int run, RunOutcome outcome, @Nullable Double seconds, CallGraph calls) {
        List<ModelRun> answered = new ArrayList<>(runs);
        answered.set(run, runs.get(run).with(outcome, seconds));
        return settled(requests.stream(), answered, calls);
    }

    /** This ledger once an iteration has begun without the requests that are pending. */
    public Ledger withPendingAfter(int iteration) {
        return new Ledger(
                earlier,
                requests.stream()
                        .map(request -> request.outcome().pending() ? request.in(iteration + 1) : request)
                        .toList(),
                runs);
    }

    /** This ledger with the crashed runs of one iteration, and of any later one, pending again. */
    public Ledger withoutCrashesOf(int iteration, CallGraph calls) {
        List<ModelRun> retried = new ArrayList<>(runs);
        List<Request> reopened = new ArrayList<>();
        for (Request request : requests) {
            boolean retry =
                    request.iteration() >= iteration && request.outcome().crashed();
            reopened.add(retry ? request.with(new RunOutcome.Pending()) : request);
            for (int run : request.runs()) {
                if (retry && runs.get(run).outcome().crashed()) {
                    retried.set(run, runs.get(run).with(new RunOutcome.Pending(), null));
                }
            }
        }
        return settled(reopened.stream(), retried, calls);
    }

    private Ledger settled(Stream<Request> allRequests, List<ModelRun> allRuns, CallGraph calls) {
        UnaryOperator<Request> settle =
                request -> request.with(calls.outcome(request.point(), outcomes(request, allRuns)));
        return new Ledger(
                earlier,
                allRequests
                        .map(request -> request.outcome().pending() ? settle.apply(request) : request)
                        .toList(),
                List.copyOf(allRuns));
    }

    /** Whether any request lacks its answer. */
    public boolean waiting() {
        return requests.stream().anyMatch(request -> request.outcome().pending());
    }

    /** The places of the model runs that lack their answers. */
    public int[] pendingRuns() {
        return IntStream.range(0, runs.size())
                .filter(k -> runs.get(k).outcome().pending())
                .toArray();
    }

    /** The durations of a model's runs, as far as they are known. */
    public DoubleStream seconds(String model) {
        return runs.stream()
                .filter(run -> run.model().equals(model))
                .flatMap(run -> Stream.ofNullable(run.seconds()))
                .mapToDouble(Double::doubleValue);
    }

    public List<String> blackBoxes() {
        return earlier.stream().map(Design::blackBox).toList();
    }

    public List<Request> requestsOf(String blackBox) {
        return requests.stream()
                .filter(request -> request.point().blackBox().equals(blackBox))
                .toList();
    }

    /** For each black box, its earlier runs and then its requests. */
    public List<Design> designs() {
        return earlier.stream()
                .map(design -> {
                    Stream<Run> requested = requestsOf(design.blackBox()).stream()
                            .map(request -> new Run(
                                    request.point().inputs(), request.point().purpose(), request.outcome()));
                    return new Design(
                            design.blackBox(),
                            Stream.concat(design.runs().stream(), requested).toList());
                })
                .toList();
    }
}
