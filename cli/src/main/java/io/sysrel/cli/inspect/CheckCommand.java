package io.sysrel.cli.inspect;

import io.sysrel.cli.ProblemOptions;
import io.sysrel.cli.Subcommand;
import io.sysrel.cli.display.Figures;
import io.sysrel.cli.display.TextTable;
import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.inspection.DesignSummary;
import io.sysrel.protocol.inspection.InputSummary;
import io.sysrel.protocol.inspection.InputWarnings;
import io.sysrel.protocol.marginal.FitSummary;
import io.sysrel.protocol.model.CommandSources;
import io.sysrel.protocol.problem.AnalysisSection;
import io.sysrel.protocol.problem.Dependence;
import io.sysrel.protocol.problem.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sysrel check}. */
@Command(name = "check", description = "Validates a problem and prints what was understood.")
public final class CheckCommand extends Subcommand {
    private static final int FIT_ROWS = 7;

    @Mixin
    private ProblemOptions file = new ProblemOptions();

    @Option(names = "--evaluate", description = "Also runs each model once at the medians, and keeps its files.")
    private boolean evaluate;

    @Override
    public Integer call() throws IOException {
        Problem problem = file.read();
        Learner learner = problem.learner();
        PrintWriter out = out();
        out.println(problem.name() + " is a valid problem.");
        printInputs(problem, out);
        printSection(
                "Dependence",
                problem.dependence().stream().map(Dependence::describe).toList());
        printSection("Constants", assignments(problem.constants(), Figures::precise));
        printModels(problem);
        printSection("Variables", assignments(problem.variables(), String::strip));
        printSection("Limit states", assignments(problem.limitStates(), String::strip));
        if (!problem.limitStates().isEmpty()) {
            out.println("  The system fails where " + problem.systemFormula() + " <= 0.");
        }
        printSection("Design", DesignSummary.of(problem));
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
        try (DirectRuns runs = new DirectRuns(problem, true, err())) {
            return new MedianRuns(problem, runs, out).evaluate() ? 0 : 1;
        } catch (InterruptedException stopped) {
            return 1;
        }
    }

    /** Prints nothing if there are no lines. */
    private void printSection(String heading, List<String> lines) {
        if (!lines.isEmpty()) {
            out().printf("%n%s%n", heading);
            lines.forEach(line -> out().println("  " + line));
        }
    }

    private static <T> List<String> assignments(Map<String, T> values, Function<T, String> text) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + text.apply(entry.getValue()))
                .toList();
    }

    private void printModels(Problem problem) {
        problem.models().forEach((name, model) -> {
            List<String> lines = new ArrayList<>();
            model.local().ifPresent(local -> {
                lines.addAll(local.steps());
                lines.add("version " + model.version() + (model.versionGiven() ? " as given" : "") + ", digest "
                        + Objects.requireNonNullElse(model.digest(), "unknown"));
            });
            Optional.ofNullable(model.cost()).ifPresent(cost -> lines.add("cost " + Numbers.format(cost) + " a run"));
            lines.replaceAll(line -> line.replaceAll("\\p{Cc}", " "));
            printSection("Model " + name, lines);
        });
    }

    private static void printInputs(Problem problem, PrintWriter out) {

        List<String> header = new ArrayList<>(List.of("name", "distribution"));
        header.addAll(InputSummary.COLUMNS);
        List<List<String>> table = new ArrayList<>(List.of(header));
        for (InputSummary input : InputSummary.of(problem)) {
            List<String> row = new ArrayList<>(List.of(input.name(), input.distribution()));
            input.figures().forEach(figure -> row.add(Figures.precise(figure)));
            table.add(row);
        }
        out.printf("%nInputs%n%s%n", TextTable.of(table, 2));
        problem.inputs().forEach((name, input) -> {
            if (!input.formulasByName().isEmpty()) {
                out.println("  " + name + " has " + String.join(", ", input.formulasByName()));
            }
        });
        problem.fits().forEach(fit -> out.print(describe(fit)));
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

    private static String describe(FitSummary fit) {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("probability", "measured", "fitted"));
        fit.points(FIT_ROWS)
                .forEach(point -> table.add(List.of(
                        Numbers.rounded(point.probability()),
                        Figures.precise(point.measured()),
                        Figures.precise(point.fitted()))));
        return String.format(
                Locale.ROOT,
                "%nFit of %s%n  %s%n%s%n  The Kolmogorov-Smirnov distance is %.2g. Beyond these values the tails are the family's alone.%n",
                fit.label(),
                fit.describe().replaceAll("\\p{Cc}", " "),
                TextTable.of(table, 0),
                fit.distance());
    }
}
