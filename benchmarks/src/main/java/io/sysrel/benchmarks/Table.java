package io.sysrel.benchmarks;

import io.sysrel.core.internal.emulator.Fit;
import io.sysrel.core.internal.emulator.piecewise.Shape;
import io.sysrel.core.internal.learning.Timeline;
import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.protocol.problem.ProblemReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs problems over several seeds in one process, and prints their medians as rows of a Markdown table. */
@Command(name = "table", mixinStandardHelpOptions = true)
public final class Table implements Callable<Integer> {

    /** Stands for the beta of a system that never fails, when a target is set beside it. */
    private static final double NEVER_FAILS = 7;

    @Parameters(
            description =
                    "A CSV file with the columns name and pf. Each problem is NAME.yaml beside it; an empty pf is found by direct simulation.")
    private Path references = Path.of("");

    @Option(names = "--problems", description = "The folder of the problems, if it is another.")
    private @Nullable Path folder;

    @Option(names = "--only", split = ",")
    private List<String> only = new ArrayList<>();

    @Option(names = "--set", description = "As for sysrel run.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--seeds")
    private int seeds = 1;

    @Option(names = "--first-seed")
    private int firstSeed = 1;

    @Option(names = "--within", description = "The relative error up to which a converged study is accurate.")
    private double within = 0.05;

    @Option(
            names = "--verdict",
            description =
                    "Stops at a verdict on a target that lies this far above the reference in beta. A study is then accurate if that is right.")
    private @Nullable Double verdict;

    @Option(
            names = "--run-seconds",
            split = ",",
            description =
                    "Pretends that each run takes one of these times at random, on `batch` slots, and adds how busy those were and for how long.")
    private List<Double> runSeconds = new ArrayList<>();

    @Option(names = "--jobs", description = "Studies at a time. More than one is quicker in all, and slower for each.")
    private int jobs = 1;

    @Option(names = "--no-header")
    private boolean noHeader;

    @Option(names = "-v", description = "Show each study; twice, each iteration.")
    private boolean[] verbose = new boolean[0];

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Table()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        List<List<String>> rows = Files.readAllLines(references).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        if (!noHeader) {
            System.out.println(
                    "| Problem | Evaluations | Range | By black box | Iterations | Pf error | Worst | Beta error | Accurate | Covered | Wrong | Seconds |"
                            + (runSeconds.isEmpty() ? "" : " Busy | Least busy | Pretended seconds |"));
            System.out.println(
                    "|---|--:|--:|---|--:|--:|--:|--:|--:|--:|--:|--:|" + (runSeconds.isEmpty() ? "" : "--:|--:|--:|"));
        }
        List<String> header = rows.get(0);
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try {
            Map<String, List<CompletableFuture<Trial>>> studies = new LinkedHashMap<>();
            for (List<String> row : rows.subList(1, rows.size())) {
                String name = row.get(header.indexOf("name"));
                if (only.isEmpty() || only.contains(name)) {
                    var reference = CompletableFuture.supplyAsync(() -> reference(name, header, row), pool);
                    studies.put(
                            name,
                            IntStream.range(firstSeed, firstSeed + seeds)
                                    .mapToObj(seed -> CompletableFuture.supplyAsync(
                                            () -> trial(name, seed, reference.join()), pool))
                                    .toList());
                }
            }
            List<Trial> all = new ArrayList<>();
            studies.forEach((name, running) -> {
                List<Trial> trials =
                        running.stream().map(CompletableFuture::join).toList();
                print(name, trials);
                all.addAll(trials);
            });
            if (studies.size() > 1) {
                print("All", all);
            }
        } finally {
            pool.shutdownNow();
        }
        return 0;
    }

    private Reference reference(String name, List<String> header, List<String> row) {
        String pf = row.get(header.indexOf("pf"));
        String cov = header.contains("reference_cov") ? row.get(header.indexOf("reference_cov")) : "";
        return pf.isEmpty()
                ? Reference.simulated(file(name))
                : new Reference(Double.parseDouble(pf), cov.isEmpty() ? 0 : Double.parseDouble(cov));
    }

    private Path file(String name) {
        return folder == null ? references.resolveSibling(name + ".yaml") : folder.resolve(name + ".yaml");
    }

    private Trial trial(String name, int seed, Reference reference) {
        List<String> all = new ArrayList<>(settings);
        if (verdict != null) {
            all.addAll(List.of(
                    "analysis.accuracy=verdict",
                    "target.beta=" + (Math.min(NEVER_FAILS, ReliabilityIndex.of(reference.pf())) + verdict)));
        }
        Trial trial = Trial.of(
                ProblemReader.read(file(name), all).withSeed(seed),
                reference,
                runSeconds.isEmpty() ? Timeline.inOrder() : SlotUse.timeline(runSeconds, 31L * name.hashCode() + seed),
                this::show);
        if (verbose.length > 0) {
            System.err.printf(
                    Locale.ROOT,
                    "  %s, seed %d: %s, runs %s, error %+.2f%%, interval/reference %.3f to %.3f, cov %.4f, %.1f s%s%n",
                    name,
                    seed,
                    trial.status(),
                    trial.runs(),
                    100 * trial.error(),
                    trial.estimate().interval().lower() / reference.pf(),
                    trial.estimate().interval().upper() / reference.pf(),
                    trial.estimate().samplingCov(),
                    trial.seconds(),
                    runSeconds.isEmpty() ? "" : slotColumns(List.of(trial)));
        }
        return trial;
    }

    private void show(Scored scored) {
        if (verbose.length > 1) {
            System.err.printf(
                    Locale.ROOT,
                    "    %3d: Pf %.4g (%.3g to %.3g), surrogate error %.3g, %d checks, next %s, shapes %s%n",
                    scored.number(),
                    scored.estimate().pf(),
                    scored.estimate().interval().lower(),
                    scored.estimate().interval().upper(),
                    scored.estimate().surrogateError(),
                    scored.caveats().checks().size(),
                    scored.proposals().stream()
                            .map(proposal -> proposal.point().blackBox())
                            .toList(),
                    scored.fits().stream().map(Table::describe).toList());
        }
    }

    /** A black box's completed runs, then each output's shape and latest standardised residual. */
    private static String describe(Fit fit) {
        return fit.runs().completed()
                + fit.outputs().stream()
                        .map(output -> String.format(
                                Locale.ROOT,
                                " %s %.1f",
                                describe(output.shape()),
                                output.residuals().length == 0 ? 0 : output.residuals()[output.residuals().length - 1]))
                        .collect(Collectors.joining());
    }

    private static String describe(Shape shape) {
        if (shape instanceof Shape.Jump jump) {
            return "jump(" + describe(jump.positive()) + "|" + describe(jump.negative()) + ")";
        }
        if (shape instanceof Shape.Envelope envelope) {
            return (envelope.least() ? "min" : "max") + envelope.pieces().size();
        }
        return String.format(
                Locale.ROOT,
                "smooth(noise %.0e)",
                ((Shape.Smooth) shape).parameters().kernel().noise());
    }

    private void print(String name, List<Trial> trials) {
        int boxes = trials.stream()
                        .allMatch(trial ->
                                trial.runs().size() == trials.get(0).runs().size())
                ? trials.get(0).runs().size()
                : 0;
        String byBox = boxes < 2 || boxes > 7
                ? ""
                : IntStream.range(0, boxes)
                        .mapToObj(b -> ""
                                + Math.round(
                                        median(trials, trial -> trial.runs().get(b))))
                        .collect(Collectors.joining(" "));
        System.out.printf(
                Locale.ROOT,
                "| %s | %.0f | %d to %d | %s | %.0f | %.2f%% | %.2f%% | %.2f%% | %d/%d | %d/%d | %d | %.1f |%s%n",
                name,
                median(trials, Trial::evaluations),
                trials.stream().mapToInt(Trial::evaluations).min().orElse(0),
                trials.stream().mapToInt(Trial::evaluations).max().orElse(0),
                byBox,
                median(trials, Trial::iterations),
                100 * median(trials, trial -> Math.abs(trial.error())),
                100
                        * trials.stream()
                                .mapToDouble(trial -> Math.abs(trial.error()))
                                .max()
                                .orElse(0),
                100 * median(trials, Trial::betaError),
                trials.stream().filter(trial -> trial.accurate(within)).count(),
                trials.size(),
                trials.stream().filter(Trial::covered).count(),
                trials.size(),
                trials.stream().filter(Trial::wrong).count(),
                median(trials, Trial::seconds),
                runSeconds.isEmpty() ? "" : slotColumns(trials));
    }

    private static String slotColumns(List<Trial> trials) {
        return String.format(
                Locale.ROOT,
                " %.0f%% | %.0f%% | %.0f |",
                100 * median(trials, trial -> trial.slots().busy()),
                100
                        * trials.stream()
                                .mapToDouble(trial -> trial.slots().busy())
                                .min()
                                .orElse(0),
                median(trials, trial -> trial.slots().seconds()));
    }

    private static double median(List<Trial> trials, ToDoubleFunction<Trial> figure) {
        double[] sorted = trials.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
