package io.sysrel.core.internal.learning;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.emulator.Fitter;
import io.sysrel.core.internal.emulator.piecewise.OutputMoments;
import io.sysrel.core.internal.emulator.piecewise.Response;
import io.sysrel.core.internal.estimate.estimand.Estimates;
import io.sysrel.core.internal.estimate.posterior.LikelihoodBound;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Assessment;
import io.sysrel.core.internal.learning.iteration.Iteration;
import io.sysrel.core.internal.learning.iteration.Iteration.Plan;
import io.sysrel.core.internal.learning.iteration.Iteration.Proposal;
import io.sysrel.core.internal.learning.iteration.Iteration.Sampled;
import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import io.sysrel.core.internal.learning.method.Method;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.problem.system.Formulation;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.runs.crash.CrashRules;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.ledger.CallGraph;
import io.sysrel.core.internal.runs.ledger.Costs;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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

    private final Formulation problem;
    private final Question question;
    private final Settings settings;
    private final CallGraph calls;
    private @Nullable Setup setup;

    /** @throws IllegalArgumentException if the settings lack what the question needs */
    public Learner(Formulation problem, Question question, Settings settings) {
        this.problem = problem;
        this.question = question;
        this.settings = question.goal(settings);
        calls = new CallGraph(problem::system, settings.learn());
    }

    private synchronized Setup setup() {
        if (setup == null) {
            Analysis analysis = Analysis.of(problem, calls.system(), settings);
            setup = new Setup(
                    analysis,
                    question,
                    Method.of(analysis, question),
                    calls,
                    new Costs(problem.costs(), settings.asynchronous()));
        }
        return setup;
    }

    private Analysis analysis() {
        return setup().analysis();
    }

    private Method method() {
        return setup().method();
    }

    /** Those in force, with the question's default goal filled in. */
    public Settings settings() {
        return settings;
    }

    /** What is learned, one design each; none under direct simulation. */
    public List<Signature> blackBoxes() {
        return analysis().layout().signatures();
    }

    /** The size of the initial designs together, when there are no earlier runs. */
    public int initialSize() {
        return setup().initialSize();
    }

    /** The budget of evaluations, with its default worked out. It is never exceeded. */
    public int budget() {
        return setup().budget();
    }

    /** What to do next. It gives the same answer until something is told, or the clock finds a run overdue. */
    public Next ask(State state, RunClock clock) {
        return fatalCrash(state)
                .<Next>map(Next.Abort::new)
                .orElseGet(() -> settings.asynchronous()
                        ? new Flow(setup(), state, clock).next()
                        : new Batches(setup(), state).next());
    }

    /** The crashes that end the study, if there are such. */
    public Optional<CrashRules.Fatal> fatalCrash(State state) {
        return state.plan() == null && !settings.asynchronous()
                ? Optional.empty()
                : CrashRules.fatal(state.ledger(), settings, state.iteration());
    }

    /** About how many more runs the study will make, checks apart; empty while that cannot be told, as where more than Pf is asked. */
    public Optional<Integer> runsStillNeeded(State state) {
        return Forecast.runsStillNeeded(state.progress(), settings)
                .filter(runs -> state.last().map(Scored::answer).isEmpty()
                        && runs <= FORECAST_REACH * state.ledger().requests().size());
    }

    /** The state once a batch has been accepted. */
    public State tell(State state, Next.Evaluate accepted) {
        return tell(state, new Next.Add(accepted.batch())).planning(accepted.plan());
    }

    /** The same in an asynchronous study. */
    public State tell(State state, Next.Add accepted) {
        return state.with(state.ledger().with(accepted.batch(), calls));
    }

    /** The state once an iteration of an asynchronous study has begun. */
    public State tell(State state, Next.Begin accepted) {
        return state.beginning(accepted.plan());
    }

    /** The state once the model run at this place of the ledger has answered, after so many seconds if that is known. */
    public State tell(State state, int run, Run.Outcome outcome, @Nullable Double seconds) {
        return state.with(state.ledger().with(run, outcome, seconds, calls));
    }

    /** The state once an iteration has come back. */
    public State tell(State state, Scored iteration) {
        return state.after(iteration);
    }

    /** The state in which the latest crashes are to be run again, as after a simulator is mended. */
    public State retryCrashes(State state) {
        return state.with(state.ledger().withoutCrashesOf(state.iteration(), calls));
    }

    /** The state in which this learner carries on another's. Only a study of batches keeps the iteration under way. */
    public State resume(State state) {
        return settings.asynchronous() || state.basis() != null ? state.withoutIteration() : state;
    }

    /** The first step of an iteration: fits the designs that changed. */
    public Iteration fit(Iteration iteration) {
        return iteration.withFits(method().fitter()
                .fit(
                        analysis(),
                        iteration.designs(),
                        iteration.fits(),
                        fits -> question
                                .focus(() ->
                                        new Estimates(posterior(iteration.withFits(fits)), false, iteration.number()))
                                .stream()
                                .map(estimand -> estimand.in(analysis()))
                                .toList()));
    }

    /** The second step: estimates Pf on the surrogates, and finds candidates. */
    public Sampled sample(Iteration fitted) {
        return method().estimator().sample(posterior(fitted), fitted);
    }

    /** The third step: chooses among the candidates. */
    public Scored score(Sampled sampled) {
        Iteration iteration = sampled.iteration();
        Assessment assessment = sampled.assessment();
        List<Proposal> proposals = assessment.candidates().isEmpty()
                ? List.of()
                : method().acquisition()
                        .propose(
                                posterior(iteration),
                                assessment.candidates(),
                                iteration.plan().costs());
        return new Scored(
                iteration.number(),
                iteration.plan(),
                assessment.estimate(),
                proposals,
                assessment.findings(),
                assessment.caveats(),
                iteration.fits(),
                sampled.answer());
    }

    /** Predicts each output of a black box, given by its place among {@link #blackBoxes}, from all completed runs. */
    public Function<double[][], List<OutputMoments>> surrogates(State state, int box) {
        List<Response> responses = method().fitter()
                .responses(
                        analysis(),
                        state.ledger().designs(),
                        state.last().map(Scored::fits).orElse(List.of()),
                        box);
        return points -> OutputMoments.of(responses, points);
    }

    /** The one iteration of a problem that has no black box. */
    public Scored simulate() {
        return score(sample(new Iteration(1, new Plan(true, settings), List.of(), List.of())));
    }

    private Posterior posterior(Iteration fitted) {
        Fitter fitter = method().fitter();
        return LikelihoodBound.applied(new Posterior(
                analysis(), fitter.emulators(analysis(), fitted.designs(), fitted.fits()), fitter.errors()));
    }
}
