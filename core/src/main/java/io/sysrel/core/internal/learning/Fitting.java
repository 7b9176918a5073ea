package io.sysrel.core.internal.learning;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.response.BlackBox;
import io.sysrel.core.internal.response.CrashRegion;
import io.sysrel.core.internal.response.Emulator;
import io.sysrel.core.internal.response.Response;
import io.sysrel.core.internal.surrogate.AutoFit;
import io.sysrel.core.internal.surrogate.ClassicFit;
import io.sysrel.core.internal.surrogate.Parameters;
import io.sysrel.core.internal.surrogate.Surrogate;
import io.sysrel.core.internal.surrogate.Training;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** From designs to fitted parameters, and from both to the surrogates. */
final class Fitting {

    /** How many fresh runs are remembered, and how much less each counts than the one after it. */
    private static final int MEMORY = 12;

    private static final double FADING = 0.8;
    /** One wild miss is absorbed by the next fit; it should not also widen the variance for long. */
    private static final double GREATEST_SURPRISE = 4;
    /** A miss by this share of an output's range is no surprise, however sure the surrogate was. */
    private static final double NEGLIGIBLE_MISS = 1e-4;

    /** Of runs made earlier, this many are first held back, to serve as the fresh runs that test a surrogate. */
    private static final int HELD_BACK = 2;

    private Fitting() {}

    static List<Fit> fit(Analysis analysis, Iteration iteration) {
        return Parallel.map(iteration.designs().size(), b -> {
            Design design = iteration.designs().get(b);
            int runs = design.successes().size();
            if (runs == 0) {
                throw new AnalysisException(
                        "every run of " + design.blackBox() + " failed, so there is nothing to learn from");
            }
            Fit previous = iteration.fits().isEmpty() ? null : iteration.fits().get(b);
            int known = runs - HELD_BACK;
            if (previous == null
                    && !analysis.paper()
                    && known >= InitialDesign.size(analysis.layout().boxes().get(b), analysis.settings())) {
                previous = fit(analysis, iteration, b, known, null);
            }
            return previous != null && previous.runs() == runs ? previous : fit(analysis, iteration, b, runs, previous);
        });
    }

    private static Fit fit(Analysis analysis, Iteration iteration, int index, int runs, @Nullable Fit previous) {
        BlackBox box = analysis.layout().boxes().get(index);
        try {
            return new Fit(box.name(), runs, Parallel.map(box.outputs().length, k -> {
                Training training =
                        training(box, iteration.designs().get(index), k).first(runs);
                Parameters sibling = sibling(analysis, iteration.fits(), index, k);
                if (previous == null) {
                    return new Fit.Output(parameters(analysis, training, null, sibling), new double[0]);
                }
                Fit.Output before = previous.outputs().get(k);
                return new Fit.Output(
                        parameters(analysis, training, before.parameters(), sibling),
                        surprises(training, previous.runs(), before));
            }));
        } catch (ArithmeticException overflow) {
            throw new AnalysisException("no surrogate fits the runs of " + box.name() + ": " + overflow.getMessage());
        }
    }

    private static Parameters parameters(
            Analysis analysis, Training training, @Nullable Parameters previous, @Nullable Parameters sibling) {
        Settings.Surrogate kind = analysis.settings().surrogate();
        if (kind == Settings.Surrogate.KRIGING) {
            return ClassicFit.kriging(training, previous);
        }
        return kind == Settings.Surrogate.AUTO && !analysis.paper()
                ? AutoFit.fit(training, previous, sibling)
                : ClassicFit.pcKriging(training, previous);
    }

    /** The same output of the other black box with the most runs, among those whose inputs are distributed alike. */
    private static @Nullable Parameters sibling(Analysis analysis, List<Fit> fits, int box, int output) {
        List<BlackBox> boxes = analysis.layout().boxes();
        return IntStream.range(0, fits.size())
                .filter(other -> other != box && boxes.get(other).resembles(boxes.get(box)))
                .mapToObj(fits::get)
                .max(Comparator.comparingInt(Fit::runs))
                .map(fit -> fit.outputs().get(output).parameters())
                .orElse(null);
    }

    private static double[] surprises(Training training, int known, Fit.Output before) {
        Surrogate earlier = new Surrogate(training.first(known), before.parameters(), 1);
        DoubleStream fresh = IntStream.range(known, training.size())
                .mapToDouble(s -> earlier.surprise(training.inputs()[s], training.outputs()[s], NEGLIGIBLE_MISS));
        double[] all = DoubleStream.concat(
                        Arrays.stream(before.surprises()), fresh.map(surprise -> Math.min(1e6, surprise)))
                .toArray();
        return Arrays.copyOfRange(all, Math.max(0, all.length - MEMORY), all.length);
    }

    /** The root mean square of the recent surprises, if above one: a calibrated surrogate has one. */
    private static double widening(double[] surprises) {
        double sum = 1;
        double weight = 1;
        for (double surprise : surprises) {
            sum = FADING * sum + Math.pow(Math.min(GREATEST_SURPRISE, surprise), 2);
            weight = FADING * weight + 1;
        }
        return Math.sqrt(Math.max(1, sum / weight));
    }

    private static Training training(BlackBox box, Design design, int used) {
        List<Run> runs = design.successes();
        return new Training(
                box.coordinates(),
                runs.stream().map(Run::inputs).toArray(double[][]::new),
                runs.stream()
                        .mapToDouble(run -> Objects.requireNonNull(run.outputs())[box.outputs()[used]])
                        .toArray());
    }

    static Response response(Analysis analysis, Iteration iteration) {
        List<Emulator> emulators = Parallel.map(iteration.designs().size(), b -> {
            BlackBox box = analysis.layout().boxes().get(b);
            Design design = iteration.designs().get(b);
            List<Surrogate> surrogates = Parallel.map(box.outputs().length, k -> {
                Fit.Output output = iteration.fits().get(b).outputs().get(k);
                return new Surrogate(
                        training(box, design, k),
                        output.parameters(),
                        analysis.paper() ? 1 : widening(output.surprises()));
            });
            return new Emulator(
                    box,
                    surrogates,
                    new CrashRegion(positions(box, design.crashes()), positions(box, design.successes())));
        });
        return new Response(analysis.layout(), emulators, analysis.settings());
    }

    private static List<double[]> positions(BlackBox box, List<Run> runs) {
        return runs.stream().map(run -> box.position(run.inputs())).toList();
    }
}
