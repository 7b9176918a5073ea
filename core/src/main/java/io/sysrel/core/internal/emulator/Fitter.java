package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.emulator.piecewise.Response;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.problem.domain.Domain;
import io.sysrel.core.internal.problem.scenario.Scenario;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.problem.system.AnalysisException;
import io.sysrel.core.internal.problem.system.ArgumentSampler;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Criterion;
import io.sysrel.core.internal.problem.system.Layout;
import io.sysrel.core.internal.runs.design.ChainStart;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.InitialDesign;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Twins;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits each output of each black box, and later rebuilds the emulators from those fits. */
public record Fitter(OutputModel outputs, ErrorModel errors, InitialDesign initial) {

    /**
     * Fits the designs that have changed. Of a list, it fits only the elements that may govern.
     *
     * @param previous the fits of the iteration before, or none
     * @param focus given the fits so far, further problems in which to look for elements that govern
     */
    public List<Fit> fit(
            Analysis analysis, List<Design> designs, List<Fit> previous, Function<List<Fit>, List<Analysis>> focus) {
        designs.stream()
                .filter(design -> design.completed().isEmpty())
                .min(Comparator.comparing(design -> design.runs().isEmpty()))
                .ifPresent(design -> {
                    throw new AnalysisException(
                            "every run of " + design.blackBox() + " failed, so there is nothing to learn from");
                });
        Layout layout = scaled(analysis.layout(), designs);
        List<BoxFitter> boxes = boxes(layout, designs);
        List<int[]> required = IntStream.range(0, boxes.size())
                .mapToObj(layout::requiredOutputs)
                .toList();
        List<SortedMap<Integer, Fit.Output>> fitted = Stream.<SortedMap<Integer, Fit.Output>>generate(TreeMap::new)
                .limit(boxes.size())
                .toList();
        add(fitted, boxes, required, previous);
        if (layout.reductions().all().isEmpty()) {
            return fits(analysis, boxes, fitted, previous);
        }
        Probes.Models standIns = standIns(boxes, fitted);
        List<int[]> kept = screened(stations(analysis), layout, designs, required, standIns);
        while (true) {
            add(fitted, boxes, kept, previous);
            List<Fit> fits = fits(analysis, boxes, fitted, previous);
            List<int[]> more = screened(focus.apply(fits), layout, designs, kept, standIns);
            if (Arrays.deepEquals(more.toArray(), kept.toArray())) {
                return fits;
            }
            kept = more;
        }
    }

    /** Some outputs, and all further elements that may govern in any of these problems. */
    private static List<int[]> screened(
            List<Analysis> views, Layout scaled, List<Design> designs, List<int[]> outputs, Probes.Models standIns) {
        List<int[]> kept = outputs;
        for (Analysis view : views) {
            kept = new ElementScreen(view.with(view.layout().withBoxes(scaled.boxes())), designs, kept, standIns)
                    .outputs();
        }
        return kept;
    }

    private List<Fit> fits(
            Analysis analysis, List<BoxFitter> boxes, List<SortedMap<Integer, Fit.Output>> fitted, List<Fit> previous) {
        List<Design> designs = boxes.stream().map(BoxFitter::design).toList();
        return Parallel.map(
                boxes.size(),
                b -> new Fit(
                        designs.get(b).blackBox(),
                        snapshot(designs.get(b), previous.isEmpty() ? null : previous.get(b)),
                        List.copyOf(fitted.get(b).values()),
                        analysis.layout().reduced(b)
                                ? fitted.get(b).keySet().stream()
                                        .mapToInt(Integer::intValue)
                                        .toArray()
                                : null,
                        outputs.crashEdge(
                                boxes.get(b).box(),
                                designs.get(b).completed(),
                                edgeRuns(analysis, designs.get(b)),
                                previous.isEmpty() ? null : previous.get(b).edge())));
    }

    /** Another element may govern at each station, and the weakest must not speak for all. */
    private static List<Analysis> stations(Analysis analysis) {
        Domain domain = analysis.domain();
        return Stream.concat(domain.scanned().stream(), Stream.of(domain.stated()))
                .map(analysis::at)
                .flatMap(view -> view.layout().updated()
                        ? Stream.of(view, view.under(new Criterion(null, Map.of(), Criterion.Part.EVIDENCE)))
                        : Stream.of(view))
                .toList();
    }

    private static Design.Snapshot snapshot(Design design, @Nullable Fit before) {
        return before != null && design.completedSince(before.runs()).isEmpty() ? before.runs() : design.snapshot();
    }

    private Layout scaled(Layout layout, List<Design> designs) {
        return layout.withBoxes(IntStream.range(0, designs.size())
                .mapToObj(b -> ChainStart.scaled(layout, b, designs.get(b), initial))
                .toList());
    }

    private List<BoxFitter> boxes(Layout layout, List<Design> designs) {
        return IntStream.range(0, designs.size())
                .mapToObj(b -> new BoxFitter(layout, b, designs.get(b), outputs, errors))
                .toList();
    }

    /** Fits those of the wanted outputs that are not yet among the fitted ones. */
    private void add(
            List<SortedMap<Integer, Fit.Output>> fitted,
            List<BoxFitter> boxes,
            List<int[]> wanted,
            List<Fit> previous) {
        record Task(int box, int output) {}
        List<Task> tasks = IntStream.range(0, boxes.size())
                .boxed()
                .flatMap(b -> IntStream.of(wanted.get(b))
                        .filter(output -> !fitted.get(b).containsKey(output))
                        .mapToObj(output -> new Task(b, output)))
                .toList();
        List<Fit.Output> fits = Parallel.map(tasks.size(), k -> {
            Task task = tasks.get(k);
            BoxFitter box = boxes.get(task.box());
            return box.fit(
                    task.output(),
                    previous.isEmpty() ? null : previous.get(task.box()),
                    sibling(box.layout(), previous, task.box(), task.output()),
                    initial.size(box.box()));
        });
        IntStream.range(0, tasks.size())
                .forEach(k -> fitted.get(tasks.get(k).box()).put(tasks.get(k).output(), fits.get(k)));
    }

    /** Each fitted output by its medians, and any other by its black box's sketch. */
    private static Probes.Models standIns(List<BoxFitter> boxes, List<SortedMap<Integer, Fit.Output>> fitted) {
        Layout layout = boxes.get(0).layout();
        List<Optional<Sketch>> sketches = Parallel.map(
                boxes.size(),
                b -> Optional.of(boxes.get(b)).filter(box -> layout.reduced(b)).map(BoxFitter::sketch));
        List<Map<Integer, Response>> responses = Parallel.map(
                boxes.size(),
                b -> fitted.get(b).entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                output -> boxes.get(b).response(output.getKey(), output.getValue()))));
        return (call, arguments, seed) -> {
            int b = layout.boxOf(call);
            Optional<IntFunction<double[]>> sketched = sketches.get(b).map(sketch -> sketch.at(arguments, seed));
            return output -> {
                Response response = responses.get(b).get(output);
                return response == null ? sketched.orElseThrow().apply(output) : response.medians(arguments);
            };
        };
    }

    /** The crashed runs whose edge is learned. A lost run is never among those that mean failure. */
    private static List<Run> edgeRuns(Analysis analysis, Design design) {
        return design.crashed().stream()
                .filter(run -> !(analysis.crashMeansFailure() && run.outcome().lost()))
                .toList();
    }

    /** The like output's fit in that other black box, with inputs distributed alike, which has the most runs. */
    private static @Nullable SurrogateParameters sibling(Layout layout, List<Fit> fits, int box, int output) {
        BlackBox own = layout.boxes().get(box);
        int place = Arrays.binarySearch(own.outputs(), output);
        return IntStream.range(0, fits.size())
                .filter(other -> other != box && layout.boxes().get(other).resembles(own))
                .boxed()
                .max(Comparator.comparingInt(other -> fits.get(other).runs().completed()))
                .map(other -> fits.get(other)
                        .of(layout.boxes().get(other), layout.boxes().get(other).outputs()[place]))
                .map(Fit.Output::parameters)
                .orElse(null);
    }

    /** Whether fits predicted all runs that have completed since. Of a list they leave elements out, and cannot have. */
    public boolean foresaw(Analysis analysis, List<Design> designs, List<Fit> fits) {
        return boxes(scaled(analysis.layout(), designs), designs).stream()
                .allMatch(box -> box.foresaw(fits.get(box.index())));
    }

    /**
     * The response of every output that a black box's runs give, whether or not a limit state needs it.
     *
     * @param fits those of the last iteration, or none. An output's is kept unless runs have come since.
     */
    public List<Response> responses(Analysis analysis, List<Design> designs, List<Fit> fits, int box) {
        BoxFitter fitter = new BoxFitter(scaled(analysis.layout(), designs), box, designs.get(box), outputs, errors);
        return Parallel.map(
                analysis.layout().signatures().get(box).outputs().size(),
                output -> fitter.response(
                        output,
                        fitter.fit(output, fits.isEmpty() ? null : fits.get(box), null, initial.size(fitter.box()))));
    }

    /** The emulators of designs that have been fitted. */
    public List<Emulator> emulators(Analysis analysis, List<Design> designs, List<Fit> fits) {
        Layout layout = scaled(analysis.layout(), designs)
                .restrictedTo(IntStream.range(0, fits.size())
                        .mapToObj(b -> fits.get(b).learnedOf(analysis.boxes().get(b)))
                        .toList());
        List<BoxFitter> boxes = boxes(layout, designs);
        List<List<Response>> responses = Parallel.map(boxes.size(), b -> {
            int[] learned = boxes.get(b).box().outputs();
            return Parallel.map(
                    learned.length,
                    k -> boxes.get(b).response(learned[k], fits.get(b).outputs().get(k)));
        });
        ArgumentSampler sampler = layout.sampler(Emulator.medians(layout, responses));
        return Parallel.map(designs.size(), b -> {
            BlackBox plain = layout.boxes().get(b);
            BlackBox box = layout.chained(b) ? plain.seenBy(plain.calls(), Scenario.ALWAYS, sampler) : plain;
            Design design = designs.get(b);
            Fit fit = fits.get(b);
            Crashes crashed = Crashes.of(box, design.completed(), edgeRuns(analysis, design), fit.edge());
            List<Run> lost = design.crashed().stream()
                    .filter(run -> run.outcome().lost())
                    .toList();
            boolean failure = analysis.crashMeansFailure();
            Crashes others = Crashes.of(box, design.completed(), failure ? lost : List.of(), null);
            return new FittedEmulator(
                    box,
                    design,
                    responses.get(b),
                    fit.outputs().stream().map(Fit.Output::residuals).toList(),
                    failure ? crashed : others,
                    failure ? others : crashed,
                    new Twins(plain).outstanding(design));
        });
    }
}
