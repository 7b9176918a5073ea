package io.sysrel.cli.inspect;

import io.sysrel.cli.ProblemOptions;
import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.inspection.DesignSummary;
import io.sysrel.protocol.inspection.InputSummary;
import io.sysrel.protocol.inspection.InputWarnings;
import io.sysrel.protocol.model.CommandSources;
import io.sysrel.protocol.problem.AnalysisSection;
import io.sysrel.protocol.problem.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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
        printDesign(problem, out);
        printPlan(problem, learner, out);
        Stream.concat(problem.warnings().stream(), InputWarnings.beforeStudy(problem).stream())
                .forEach(warning -> out.println("Warning: " + warning));
        problem.models()
                .forEach((name, model) -> model.sources()
                        .map(CommandSources::unreached)
                        .orElse(List.of())
                        .forEach(input -> out.println("Warning: No template or argument of " + name + " has {{" + input
                                + "}}, so the program never sees it.")));
        if (!evaluate) {
            problem.missingScripts().forEach(missing -> out.println("Warning: " + missing));
            return 0;
        }
        try (DirectRuns runs = new DirectRuns(problem, true, spec.commandLine().getErr())) {
            return new MedianRuns(problem, runs, out).evaluate() ? 0 : 1;
        } catch (InterruptedException stopped) {
            return 1;
        }
    }

    private static void printModels(Problem problem, PrintWriter out) {
        problem.models().forEach((name, model) -> {
            List<String> lines = new ArrayList<>();
            model.local().ifPresent(local -> {
                lines.addAll(local.steps());
                lines.add("version " + model.version() + (model.versionGiven() ? " as given" : "") + ", digest "
                        + Objects.requireNonNullElse(model.digest(), "unknown"));
            });
            Optional.ofNullable(model.cost()).ifPresent(cost -> lines.add("cost " + Numbers.format(cost) + " a run"));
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
        problem.inputs().forEach((name, input) -> {
            if (!input.formulasByName().isEmpty()) {
                out.println("  " + name + " has " + String.join(", ", input.formulasByName()));
            }
        });
        problem.fits().forEach(fit -> out.print(FitText.of(fit)));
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
        if (!problem.variables().isEmpty()) {
            out.printf("%nVariables%n");
            problem.variables().forEach((name, formula) -> out.println("  " + name + " = " + formula.strip()));
        }
        if (!problem.limitStates().isEmpty()) {
            out.printf("%nLimit states%n");
            problem.limitStates().forEach((name, formula) -> out.println("  " + name + " = " + formula.strip()));
            out.println("  The system fails where " + problem.systemFormula() + " <= 0.");
        }
    }

    private static void printDesign(Problem problem, PrintWriter out) {
        List<String> lines = DesignSummary.of(problem);
        if (!lines.isEmpty()) {
            out.printf("%nDesign%n");
            lines.forEach(line -> out.println("  " + line));
        }
    }

    private static void printPlan(Problem problem, Learner learner, PrintWriter out) {
        AnalysisSection settings = AnalysisSection.of(learner.settings());
        out.printf("%nWhat will be learned%n");
        if (learner.blackBoxes().isEmpty()) {
            out.println("  Nothing: the formulas are simulated directly, to a c.o.v. of " + settings.cov() + ".");
            return;
        }
        for (Signature box : learner.blackBoxes()) {
            int earlier = problem.earlierRuns(box.name()).runs().size();
            out.println("  " + box.name() + "(" + String.join(", ", box.inputs()) + ") -> "
                    + String.join(", ", Signature.declarations(box.outputs()))
                    + (earlier > 0 ? "; " + earlier + " earlier runs" : ""));
        }
        out.println("  Method " + settings.method() + ", surrogate " + settings.surrogate() + ", " + settings.goal()
                + ", c.o.v. " + settings.cov() + ", at most " + learner.budget() + " evaluations"
                + (Boolean.TRUE.equals(settings.asynchronous())
                        ? ", asynchronous with " + settings.batch() + " in flight"
                        : " in batches of " + settings.batch())
                + ", onFailedRun " + settings.onFailedRun() + ".");
    }
}
