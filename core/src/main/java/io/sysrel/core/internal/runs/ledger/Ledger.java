package io.sysrel.core.internal.runs.ledger;

import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Point;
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
                        && outcomes(requests.get(k), runs).stream().noneMatch(Run.Outcome::pending))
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

    private static List<Run.Outcome> outcomes(Request request, List<ModelRun> runs) {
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

    /** This ledger with a batch entered. A request whose runs have all been made has its outcome at once. */
    public Ledger with(Batch batch, CallGraph calls) {
        List<Request> continued = new ArrayList<>(requests);
        batch.sequels()
                .forEach(next -> continued.set(
                        next.request(), requests.get(next.request()).with(next.runs())));
        return resolved(
                Stream.concat(continued.stream(), batch.requests().stream()),
                Stream.concat(runs.stream(), batch.newRuns().stream()).toList(),
                calls);
    }

    /** This ledger with the answer to one model run. */
    public Ledger with(int run, Run.Outcome outcome, @Nullable Double seconds, CallGraph calls) {
        List<ModelRun> answered = new ArrayList<>(runs);
        answered.set(run, runs.get(run).with(outcome, seconds));
        return resolved(requests.stream(), answered, calls);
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
            reopened.add(retry ? request.with(new Run.Outcome.Pending()) : request);
            for (int run : request.runs()) {
                if (retry && runs.get(run).outcome().crashed()) {
                    retried.set(run, runs.get(run).with(new Run.Outcome.Pending(), null));
                }
            }
        }
        return resolved(reopened.stream(), retried, calls);
    }

    private Ledger resolved(Stream<Request> allRequests, List<ModelRun> allRuns, CallGraph calls) {
        UnaryOperator<Request> resolve =
                request -> request.with(calls.outcome(request.point(), outcomes(request, allRuns)));
        return new Ledger(
                earlier,
                allRequests
                        .map(request -> request.outcome().pending() ? resolve.apply(request) : request)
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

    /**
     * A point that the method asked for. This is what counts against the budget.
     *
     * @param runs the places in the ledger of the model runs that give its value, stage by stage in the order of its calls
     * @param iteration the first iteration that can know its outcome
     */
    public record Request(Point point, List<Integer> runs, int iteration, Run.Outcome outcome) {

        public static Request pending(Point point, List<Integer> runs, int iteration) {
            return new Request(point, runs, iteration, new Run.Outcome.Pending());
        }

        Request with(List<Integer> further) {
            return new Request(
                    point, Stream.concat(runs.stream(), further.stream()).toList(), iteration, outcome);
        }

        Request in(int later) {
            return new Request(point, runs, later, outcome);
        }

        Request with(Run.Outcome other) {
            return new Request(point, runs, iteration, other);
        }
    }

    /**
     * One execution of a model, or of a limit state that calls none. This is what costs time, and it is known by its place
     * in the ledger.
     *
     * @param seconds how long it took; null until it has answered, and where that was not measured
     */
    public record ModelRun(
            String model,
            double[] inputs,
            Run.Outcome outcome,
            @Nullable Double seconds) {
        /** Ends the name under which a limit state is run when a model has the same name. */
        public static final String NAMESAKE = " (limit state)";

        public static ModelRun pending(String model, double[] inputs) {
            return new ModelRun(model, inputs, new Run.Outcome.Pending(), null);
        }

        ModelRun with(Run.Outcome other, @Nullable Double took) {
            return new ModelRun(model, inputs, other, took);
        }
    }

    /**
     * Requests to enter in a ledger, and the model runs that they need beyond those already in it.
     *
     * @param sequels the next runs of requests that are in it already
     */
    public record Batch(List<Request> requests, List<Sequel> sequels, List<ModelRun> newRuns) {
        /** The runs of a request that had to wait for the outputs of its earlier ones. Both are given by their places. */
        public record Sequel(int request, List<Integer> runs) {}
    }
}
