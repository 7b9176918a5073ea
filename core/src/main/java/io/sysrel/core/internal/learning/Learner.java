package io.sysrel.core.internal.learning;

import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.internal.acquisition.Proposal;
import io.sysrel.core.internal.crash.CrashRules;
import io.sysrel.core.internal.crash.FatalCrash;
import io.sysrel.core.internal.design.ChainStart;
import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.design.Point;
import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.design.RunOutcome;
import io.sysrel.core.internal.emulator.Fit;
import io.sysrel.core.internal.emulator.Fitter;
import io.sysrel.core.internal.iteration.Iteration;
import io.sysrel.core.internal.iteration.Plan;
import io.sysrel.core.internal.iteration.Sampled;
import io.sysrel.core.internal.iteration.Scored;
import io.sysrel.core.internal.ledger.CallGraph;
import io.sysrel.core.internal.method.Method;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.result.Assessment;
import io.sysrel.core.internal.result.Conclusion;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Physical;
import io.sysrel.core.internal.stopping.Decision;
import io.sysrel.core.internal.stopping.ErrorWithinGoal;
import io.sysrel.core.internal.system.Analysis;
import io.sysrel.core.internal.system.BlackBox;
import io.sysrel.core.internal.system.Questions;
import io.sysrel.core.internal.system.Signature;
import io.sysrel.core.internal.system.SystemDefinition;
import io.sysrel.core.probability.JointDistribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Active learning as ask and tell. The caller keeps a {@link State}, {@linkplain #ask asks} what to do, does it, and
 * tells the outcome, which gives the next state. Every method is a function of its arguments alone, so a state may be
 * rebuilt from a journal and any step may be done elsewhere, or done again. Telling runs no part of the method, so a
 * journal replays alike under any release.
 */
public final class Learner {
    /** A forecast of more than so many times the runs so far is no better than a guess, and is not given. */
    private static final int FORECAST_REACH = 10;

    /** The default budget, unless that is less than so many times the initial designs. */
    private static final int DEFAULT_BUDGET = 500;

    private static final int BUDGET_PER_INITIAL_RUN = 3;

    /** The goal at each station of a varied constant unless one is given. It is 0.03 in beta, and keeps a whole curve cheap. */
    private static final double STATION_ACCURACY = 0.1;

    private record Prepared(Analysis analysis, Method method) {}

    private final Supplier<JointDistribution> inputs;
    private final Settings settings;
    private final Questions questions;
    private final CallGraph calls;
    private @Nullable Prepared prepared;

    /** The inputs and the system are not asked for before they are needed, so that replaying a journal stays cheap. */
    public Learner(Supplier<JointDistribution> inputs, Supplier<SystemDefinition> system, Settings settings) {
        this(inputs, system, settings, Questions.NONE);
    }

    /** The same with further questions. A varied constant is then the first of the inputs. */
    public Learner(
            Supplier<JointDistribution> inputs,
            Supplier<SystemDefinition> system,
            Settings settings,
            Questions questions) {
        if (settings.stop() == Settings.Stop.VERDICT && settings.target() == null) {
            throw new IllegalArgumentException("a verdict needs a target");
        }
        this.inputs = inputs;
        this.questions = questions;
        this.settings = questions.variation() != null && settings.stop() == Settings.Stop.AUTOMATIC
                ? settings.withAccuracy(STATION_ACCURACY)
                : settings;
        calls = new CallGraph(system, settings.learn());
    }

    private synchronized Prepared prepared() {
        if (prepared == null) {
            Analysis analysis = Analysis.of(inputs.get(), calls.system(), settings, questions);
            prepared = new Prepared(analysis, Method.of(analysis));
        }
        return prepared;
    }

    private Analysis analysis() {
        return prepared().analysis();
    }

    private Method method() {
        return prepared().method();
    }

    /** Those in force, with the default goal of a varied constant filled in. */
    public Settings settings() {
        return settings;
    }

    /** What is learned, one design each; none under direct simulation. */
    public List<Signature> blackBoxes() {
        return analysis().layout().signatures();
    }

    /** The size of the initial designs together, when there are no earlier runs. */
    public int initialSize() {
        return analysis().boxes().stream()
                .mapToInt(method().initialDesign()::size)
                .sum();
    }

    /** The budget of evaluations, with its default worked out. It is never exceeded. */
    public int budget() {
        Integer given = settings.maxEvaluations();
        return given != null ? given : Math.max(DEFAULT_BUDGET, BUDGET_PER_INITIAL_RUN * initialSize());
    }

    /** What to do next. It gives the same answer until something is told. */
    public Next ask(State state) {
        Plan plan = state.plan();
        if (plan == null) {
            return decide(state);
        }
        Optional<FatalCrash> fatal = CrashRules.fatal(state.ledger(), settings.onFailedRun(), state.iteration());
        if (fatal.isPresent()) {
            return new Next.Abort(fatal.get());
        }
        if (state.ledger().waiting()) {
            return state.ledger()
                    .sequels(calls)
                    .<Next>map(batch -> new Next.Evaluate(plan, batch))
                    .orElse(new Next.Wait());
        }
        List<Point> downstream = state.history().isEmpty() ? downstreamStart(state) : List.of();
        if (!downstream.isEmpty()) {
            return evaluate(state, downstream, plan);
        }
        List<Fit> fits = state.last().map(Scored::fits).orElse(List.of());
        return new Next.Compute(
                new Iteration(state.iteration(), plan, state.ledger().designs(), fits));
    }

    private Next decide(State state) {
        int left = budget() - state.ledger().requests().size();
        List<Point> initial = missingInitialPoints(state.ledger().designs());
        if (state.history().isEmpty()) {
            int needed = initialPointsInAll(state.ledger().designs());
            return needed <= left
                    ? evaluate(state, initial, new Plan(analysis().direct(), settings, false))
                    : new Next.Finish(
                            Status.BUDGET_EXHAUSTED,
                            List.of(
                                    "The budget of %d evaluations does not cover the initial design of %d, so nothing was run. Raise analysis.maxEvaluations."
                                            .formatted(budget(), needed)));
        }
        initial.addAll(CrashRules.controls(state.ledger()));
        Decision decision = !initial.isEmpty() && left > 0
                ? new Decision.Enrich(initial, false)
                : method().stoppingRule().decide(state.progress(), settings, left > 0);
        if (decision instanceof Decision.Enrich enrich) {
            return evaluate(
                    state,
                    enrich.points().stream().limit(Math.max(0, left)).toList(),
                    new Plan(false, settings, enrich.settle()));
        }
        return decision instanceof Decision.Stop stop
                ? finish(state, stop, left)
                : evaluate(state, List.of(), new Plan(true, settings, ((Decision.Finalise) decision).settle()));
    }

    private Rows<Physical> missing(BlackBox box, Design design) {
        return method().initialDesign().missing(analysis(), box, design.asEvidenceFor(box));
    }

    /** Those that must wait for the runs of another model are counted too. */
    private int initialPointsInAll(List<Design> designs) {
        return IntStream.range(0, designs.size())
                .map(b -> missing(analysis().boxes().get(b), designs.get(b)).size())
                .sum();
    }

    private List<Point> missingInitialPoints(List<Design> designs) {
        return IntStream.range(0, designs.size())
                .boxed()
                .flatMap(b -> missingInitialPoints(designs, b))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private Stream<Point> missingInitialPoints(List<Design> designs, int b) {
        BlackBox box = analysis().boxes().get(b);
        Rows<Physical> points = missing(box, designs.get(b));
        if (!points.isEmpty() && analysis().layout().chained(b)) {
            points = ChainStart.ready(analysis().layout(), designs, b)
                    .map(fed -> missing(fed, designs.get(b)))
                    .orElse(Rows.none());
        }
        return points.stream().map(values -> new Point(box.name(), values, Purpose.INITIAL));
    }

    /** The initial designs of the black boxes that have waited for the runs of those which feed them. */
    private List<Point> downstreamStart(State state) {
        List<Design> designs = state.ledger().designs();
        return IntStream.range(0, designs.size())
                .filter(b -> designs.get(b).count(Purpose.INITIAL) == 0)
                .boxed()
                .flatMap(b -> missingInitialPoints(designs, b))
                .limit(Math.max(0, budget() - state.ledger().requests().size()))
                .toList();
    }

    private Next evaluate(State state, List<Point> points, Plan plan) {
        return new Next.Evaluate(plan, state.ledger().batch(points, state.iteration(), calls));
    }

    private Next finish(State state, Decision.Stop stop, int left) {
        Scored last = state.last().orElseThrow();
        String unmet = stop.unmetGoal();
        Conclusion conclusion = new Conclusion(
                settings,
                new Conclusion.Answer(last.estimate(), last.curve(), questions.variation()),
                last.caveats(),
                Objects.requireNonNull(last.findings()).behaviours(),
                unmet == null ? null : new Conclusion.Shortfall(unmet, budget(), left <= 0),
                state.ledger().designs().stream()
                        .flatMap(design -> design.crashed().stream())
                        .toList());
        return new Next.Finish(
                conclusion.status(),
                Stream.concat(conclusion.warnings().stream(), stop.warnings().stream())
                        .toList());
    }

    /** About how many more runs the study will make, checks apart; empty while that cannot be told. */
    public Optional<Integer> runsStillNeeded(State state) {
        return ErrorWithinGoal.runsStillNeeded(state.progress(), settings)
                .filter(runs -> questions.variation() == null
                        && runs <= FORECAST_REACH * state.ledger().requests().size());
    }

    /** The state once a batch has been accepted. */
    public State tell(State state, Next.Evaluate accepted) {
        return new State(state.ledger().with(accepted.batch(), calls), state.history(), accepted.plan());
    }

    /** The state once the model run at this place of the ledger has answered. */
    public State tell(State state, int run, RunOutcome outcome) {
        return new State(state.ledger().with(run, outcome, calls), state.history(), state.plan());
    }

    /** The state once an iteration has come back. */
    public State tell(State state, Scored iteration) {
        return new State(
                state.ledger(),
                Stream.concat(state.history().stream(), Stream.of(iteration)).toList(),
                null);
    }

    /** The state in which the crashes of the iteration under way are to be run again, as after a simulator is mended. */
    public State retryCrashes(State state) {
        return new State(state.ledger().withoutCrashesOf(state.iteration(), calls), state.history(), state.plan());
    }

    /** The first step of an iteration: fits the designs that changed. */
    public Iteration fit(Iteration iteration) {
        return iteration.withFits(method().fitter().fit(analysis(), iteration.designs(), iteration.fits()));
    }

    /** The second step: estimates Pf on the surrogates, and finds candidates. */
    public Sampled sample(Iteration fitted) {
        return new Sampled(fitted, method().estimator().assess(posterior(fitted), fitted));
    }

    /** The third step: chooses among the candidates. */
    public Scored score(Sampled sampled) {
        Iteration iteration = sampled.iteration();
        Assessment assessment = sampled.assessment();
        List<Proposal> proposals = assessment.candidates().isEmpty()
                ? List.of()
                : method().acquisition().propose(posterior(iteration), assessment.candidates());
        return new Scored(
                iteration.number(),
                iteration.plan(),
                assessment.estimate(),
                proposals,
                assessment.findings(),
                assessment.caveats(),
                iteration.fits(),
                assessment.curve());
    }

    private Posterior posterior(Iteration fitted) {
        Fitter fitter = method().fitter();
        return new Posterior(
                analysis(), fitter.emulators(analysis(), fitted.designs(), fitted.fits()), fitter.errors());
    }
}
