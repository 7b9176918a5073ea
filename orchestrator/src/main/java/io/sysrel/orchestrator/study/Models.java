package io.sysrel.orchestrator.study;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.learning.Analysis;
import io.sysrel.core.internal.learning.Point;
import io.sysrel.core.internal.system.Call;
import io.sysrel.core.internal.system.Signature;
import io.sysrel.core.internal.system.SystemDefinition;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.problem.BuiltInModel;
import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.protocol.problem.Problem;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How a problem's black boxes are evaluated. A model is run as it is. A limit state is run as a formula if it calls no
 * model; otherwise its calls are run, and their outputs go through its formula here.
 */
public final class Models {
    /** Ends the name under which a limit state is run when a model has the same name. */
    private static final String NAMESAKE = " (limit state)";

    private final Problem problem;
    private final Map<String, BuiltInModel> builtIns = new ConcurrentHashMap<>();

    // Made on first use, so that replaying a journal of finished studies stays cheap.
    private @Nullable SystemDefinition system;
    private volatile @Nullable Analysis analysis;

    public Models(Problem problem) {
        this.problem = problem;
    }

    Problem problem() {
        return problem;
    }

    Settings settings() {
        return problem.settings();
    }

    synchronized SystemDefinition system() {
        if (system == null) {
            system = problem.definition();
        }
        return system;
    }

    Analysis analysis() {
        Analysis made = analysis;
        if (made == null) {
            made = problem.analysis();
            analysis = made;
        }
        return made;
    }

    boolean learnsLimitStates() {
        return settings().learn() == Settings.Learn.LIMIT_STATES;
    }

    /** Whether any worker can run this model or call-free limit state. */
    public boolean builtIn(String name) {
        ModelDefinition model = problem.models().get(name);
        return model == null || model instanceof ModelDefinition.BuiltIn;
    }

    /** How long the orchestrator waits for a run. Only a remote model has a limit: our workers keep their own. */
    public Optional<Duration> timeout(String name) {
        return problem.models().get(name) instanceof ModelDefinition.Remote remote
                ? Optional.ofNullable(remote.timeout()).map(seconds -> Duration.ofMillis(Math.round(seconds * 1e3)))
                : Optional.empty();
    }

    /** The request for a job's present attempt. */
    public Evaluation.Requested request(String studyId, Job job) {
        String name = job.run().model();
        ModelDefinition model = definition(name);
        Map<String, Double> inputs = new LinkedHashMap<>();
        model.inputs().forEach(input -> inputs.put(input, job.run().inputs()[inputs.size()]));
        return new Evaluation.Requested(
                studyId,
                job.id(),
                job.attempt(),
                name,
                model.version(),
                inputs,
                model.outputNames(),
                builtIn(name) ? builtInModel(name) : null);
    }

    ModelDefinition definition(String name) {
        return builtIn(name) ? builtInModel(name).definition() : problem.model(name);
    }

    private BuiltInModel builtInModel(String name) {
        return builtIns.computeIfAbsent(name, key -> {
            if (problem.models().containsKey(key)) {
                return problem.builtIn(key);
            }
            boolean plain = problem.limitStates().containsKey(key);
            return problem.builtInLimitState(plain ? key : key.substring(0, key.length() - NAMESAKE.length()));
        });
    }

    /** The runs that a point needs, each as a point of its model. */
    List<Point> calls(Point point) {
        List<Call> calls = callsOf(point);
        if (calls.isEmpty()) {
            boolean namesake = learnsLimitStates() && problem.models().containsKey(point.blackBox());
            return List.of(namesake ? new Point(point.blackBox() + NAMESAKE, point.inputs(), point.purpose()) : point);
        }
        double[] inputs = allInputs(point);
        return calls.stream()
                .map(call -> {
                    Signature model = system().models().get(call.model());
                    return new Point(model.name(), call.argumentsAt(inputs), point.purpose());
                })
                .toList();
    }

    /** The point's outcome, given the answers to its {@link #calls}. */
    Asked settle(Asked asked, List<Event.Answered> answers) {
        for (Event.Answered answer : answers) {
            if (answer.outputs() == null) {
                return asked.failed(Objects.requireNonNull(answer.error()));
            }
        }
        Point point = asked.need().point();
        List<Call> calls = callsOf(point);
        if (calls.isEmpty()) {
            return asked.completed(Objects.requireNonNull(answers.get(0).outputs()));
        }
        double margin = system().margin(
                        limitState(point),
                        allInputs(point),
                        call -> Objects.requireNonNull(
                                answers.get(calls.indexOf(call)).outputs()));
        return Double.isFinite(margin)
                ? asked.completed(new double[] {margin})
                : asked.failed("its formula gives " + margin + " on the outputs of its models");
    }

    private List<Call> callsOf(Point point) {
        return learnsLimitStates() && !problem.models().isEmpty() ? system().callsOf(limitState(point)) : List.of();
    }

    private int limitState(Point point) {
        return List.copyOf(problem.limitStates().keySet()).indexOf(point.blackBox());
    }

    /** The point's values at their places among all of the problem's inputs. */
    private double[] allInputs(Point point) {
        double[] all = new double[problem.inputs().size()];
        int[] named = system().inputsOf(limitState(point));
        for (int i = 0; i < named.length; i++) {
            all[named[i]] = point.inputs()[i];
        }
        return all;
    }
}
