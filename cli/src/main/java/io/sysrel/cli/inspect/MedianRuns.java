package io.sysrel.cli.inspect;

import io.sysrel.cli.display.Figures;
import io.sysrel.protocol.inspection.TrueValues;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code check --evaluate}: each model once with the inputs at their medians, and any call that feeds it. */
final class MedianRuns {
    /** A longer list is shown by its least and its greatest element. */
    private static final int LONGEST_LIST = 10;

    private final Problem problem;
    private final DirectRuns runs;
    private final PrintWriter out;
    private final Set<String> tried = new HashSet<>();
    private boolean sound = true;

    MedianRuns(Problem problem, DirectRuns runs, PrintWriter out) {
        this.problem = problem;
        this.runs = runs;
        this.out = out;
    }

    /** Says whether all runs completed, and no limit state was undefined. */
    boolean evaluate() throws InterruptedException {
        out.printf("%nAt the medians%n");
        Map<String, Double> margins = new TrueValues(problem).atMedians(this::run);
        List<String> called = problem.calledModels();
        problem.models().keySet().stream()
                .filter(model -> !tried.contains(model))
                .forEach(model -> out.println("  " + model + " was not run: "
                        + (called.contains(model)
                                ? "a model that feeds it gave no outputs."
                                : "no limit state calls it.")));
        margins.forEach((name, margin) -> out.println("  " + name + " = " + Figures.precise(margin)
                + (margin <= 0 && problem.limitStates().containsKey(name)
                        ? "  (failed already: are its sign and units right?)"
                        : "")));
        return sound && !margins.containsValue(Double.NaN);
    }

    private Optional<Collection<Double>> run(String name, double[] arguments) throws InterruptedException {
        tried.add(name);
        ModelDefinition model = problem.model(name);
        if (model.remote().isPresent()) {
            out.println("  " + name + " was not run: a remote model needs the pipeline.");
            return Optional.empty();
        }
        out.println(IntStream.range(0, arguments.length)
                .mapToObj(k -> model.inputs().get(k) + "=" + Figures.precise(arguments[k]))
                .collect(Collectors.joining(", ", "  " + name + "(", ")")));
        long started = System.nanoTime();
        try {
            Map<String, Double> outputs = runs.run(name, arguments, name);
            show(outputs);
            out.printf(
                    Locale.ROOT,
                    "    took %.2f s%s%n",
                    (System.nanoTime() - started) / 1e9,
                    model.sources().isPresent() ? "; its files are kept under " + runs.folder() : "");
            return Optional.of(outputs.values());
        } catch (RunFailure | Outage e) {
            out.print(("FAILED: " + e.getMessage()).indent(4));
            out.flush();
            sound = false;
            return Optional.empty();
        }
    }

    private void show(Map<String, Double> outputs) {
        Map<String, List<Map.Entry<String, Double>>> byList = outputs.entrySet().stream()
                .collect(Collectors.groupingBy(
                        output -> output.getKey().replaceFirst("\\[\\d+]$", ""),
                        LinkedHashMap::new,
                        Collectors.toList()));
        byList.forEach((list, elements) -> {
            if (elements.size() > LONGEST_LIST) {
                out.println("    " + list + " has " + elements.size() + " elements, from "
                        + text(Collections.min(elements, Map.Entry.comparingByValue())) + " to "
                        + text(Collections.max(elements, Map.Entry.comparingByValue())));
            } else {
                elements.forEach(output -> out.println("    " + text(output)));
            }
        });
    }

    private static String text(Map.Entry<String, Double> output) {
        return output.getKey() + " = " + Figures.precise(output.getValue());
    }
}
