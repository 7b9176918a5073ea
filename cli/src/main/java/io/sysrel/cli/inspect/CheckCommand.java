package io.sysrel.cli.inspect;

import io.sysrel.cli.ProblemOptions;
import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.system.Call;
import io.sysrel.core.internal.system.Signature;
import io.sysrel.core.internal.system.SystemDefinition;
import io.sysrel.core.probability.Marginal;
import io.sysrel.protocol.problem.AnalysisSection;
import io.sysrel.protocol.problem.InputSummary;
import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.worker.model.Outcome;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sysrel check}. */
@Command(name = "check", description = "Validates a problem and prints what was understood.")
public final class CheckCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private ProblemOptions file = new ProblemOptions();

    @Option(names = "--evaluate", description = "Also runs each model once at the medians, and keeps its files.")
    private boolean evaluate;

    @Override
    public Integer call() throws IOException {
        Problem problem = file.read();
        Learner learner = problem.learner();
        PrintWriter out = spec.commandLine().getOut();
        out.println(problem.name() + " is a valid problem.");
        printInputs(problem, out);
        printModels(problem, out);
        printSystem(problem, out);
        printPlan(problem, learner, out);
        problem.warnings().forEach(warning -> out.println("Warning: " + warning));
        problem.models()
                .forEach((name, model) -> ModelText.unreached(model)
                        .forEach(input -> out.println("Warning: No template or argument of " + name + " has {{" + input
                                + "}}, so the program never sees it.")));
        if (!evaluate) {
            problem.missingScripts().forEach(missing -> out.println("Warning: " + missing));
            return 0;
        }
        try (DirectRuns runs = new DirectRuns(problem, true)) {
            return evaluateAtMedians(problem, runs, out) ? 0 : 1;
        } catch (InterruptedException stopped) {
            return 1;
        }
    }

    private static void printModels(Problem problem, PrintWriter out) {
        problem.models().forEach((name, model) -> {
            List<String> lines = ModelText.of(model);
            if (!lines.isEmpty()) {
                out.printf("%nModel %s%n", name);
                lines.forEach(line -> out.println("  " + line.replaceAll("\\p{Cc}", " ")));
            }
        });
    }

    private static void printInputs(Problem problem, PrintWriter out) {
        TextTable table = new TextTable(2);
        List<String> header = new ArrayList<>(List.of("name", "distribution"));
        header.addAll(InputSummary.COLUMNS);
        table.add(header);
        for (InputSummary input : InputSummary.of(problem)) {
            List<String> row = new ArrayList<>(List.of(input.name(), input.distribution()));
            input.figures().forEach(figure -> row.add(TextTable.number(figure)));
            table.add(row);
        }
        out.printf("%nInputs%n%s", table);
        if (!problem.dependence().isEmpty()) {
            out.printf("%nDependence%n");
            problem.dependence().forEach(block -> out.println("  " + block.describe()));
        }
        if (!problem.constants().isEmpty()) {
            out.printf("%nConstants%n");
            problem.constants().forEach((name, value) -> out.println("  " + name + " = " + TextTable.number(value)));
        }
    }

    private static void printSystem(Problem problem, PrintWriter out) {
        out.printf("%nLimit states%n");
        problem.limitStates().forEach((name, formula) -> out.println("  " + name + " = " + formula.strip()));
        out.println("  The system fails where " + problem.systemFormula() + " <= 0.");
    }

    private static void printPlan(Problem problem, Learner learner, PrintWriter out) {
        AnalysisSection settings = AnalysisSection.of(problem.settings());
        out.printf("%nWhat will be learned%n");
        if (learner.blackBoxes().isEmpty()) {
            out.println("  Nothing: the formulas are simulated directly, to a c.o.v. of " + settings.cov() + ".");
            return;
        }
        for (Signature box : learner.blackBoxes()) {
            int earlier = problem.earlierRuns(box.name()).runs().size();
            out.println("  " + box.name() + "(" + String.join(", ", box.inputs()) + ") -> "
                    + String.join(", ", box.outputs()) + (earlier > 0 ? "; " + earlier + " earlier runs" : ""));
        }
        out.println("  Method " + settings.method() + ", surrogate " + settings.surrogate() + ", " + settings.goal()
                + ", c.o.v. " + settings.cov() + ", at most " + learner.budget() + " evaluations in batches of "
                + settings.batch() + ", onFailedRun " + settings.onFailedRun() + ".");
    }

    private static boolean evaluateAtMedians(Problem problem, DirectRuns runs, PrintWriter out)
            throws InterruptedException {
        SystemDefinition system = problem.definition();
        double[] medians = problem.distribution().marginals().stream()
                .mapToDouble((Marginal marginal) -> marginal.fromStandard(0))
                .toArray();
        Map<Call, double[]> outputs = new HashMap<>();
        boolean sound = true;
        out.printf("%nAt the medians%n");
        for (Signature model : system.models()) {
            Optional<Call> first = system.calls().stream()
                    .filter(call -> system.models().get(call.model()).equals(model))
                    .findFirst();
            if (first.isEmpty() || problem.model(model.name()) instanceof ModelDefinition.Remote) {
                out.println("  " + model.name() + " was not run: "
                        + (first.isEmpty() ? "no limit state calls it." : "a remote model needs the pipeline."));
                continue;
            }
            Outcome outcome = runAndShow(problem, model, first.get().argumentsAt(medians), runs, out);
            if (outcome instanceof Outcome.Completed completed) {
                outputs.put(
                        first.get(),
                        completed.outputs().values().stream()
                                .mapToDouble(v -> v)
                                .toArray());
            }
            sound &= outcome instanceof Outcome.Completed;
        }
        for (int j = 0; j < system.limitStates().size(); j++) {
            if (outputs.keySet().containsAll(system.callsOf(j))) {
                double margin = system.margin(j, medians, call -> Objects.requireNonNull(outputs.get(call)));
                out.println("  " + system.limitStates().get(j).name() + " = " + TextTable.number(margin)
                        + (margin <= 0 ? "  (failed already: is its sign right?)" : ""));
                sound &= !Double.isNaN(margin);
            }
        }
        return sound;
    }

    private static Outcome runAndShow(
            Problem problem, Signature model, double[] arguments, DirectRuns runs, PrintWriter out)
            throws InterruptedException {
        out.println(IntStream.range(0, arguments.length)
                .mapToObj(k -> model.inputs().get(k) + "=" + TextTable.number(arguments[k]))
                .collect(Collectors.joining(", ", "  " + model.name() + "(", ")")));
        long started = System.nanoTime();
        Outcome outcome = runs.run(model.name(), arguments, model.name());
        if (outcome instanceof Outcome.Completed completed) {
            completed.outputs().forEach((name, value) -> out.println("    " + name + " = " + TextTable.number(value)));
            boolean hasFiles = problem.model(model.name()) instanceof ModelDefinition.Command;
            out.printf(
                    Locale.ROOT,
                    "    took %.2f s%s%n",
                    (System.nanoTime() - started) / 1e9,
                    hasFiles ? "; its files are kept under " + runs.folder() : "");
        } else if (outcome instanceof Outcome.Incomplete failed) {
            out.print(("FAILED: " + failed.error()).indent(4));
            out.flush();
        }
        return outcome;
    }
}
