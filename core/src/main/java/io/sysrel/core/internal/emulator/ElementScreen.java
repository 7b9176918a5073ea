package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.rareevent.SubsetSimulation;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.problem.system.Layout;
import io.sysrel.core.internal.problem.system.Reductions;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the list elements that must be learned: so many that leaving out the others changes Pf by next to nothing. It is done
 * afresh in every iteration, on a {@link Sketch} of all elements, with that sketch's errors drawn. An element is kept if
 *
 * <ul>
 *   <li>it governs at samples of failure, by enough to matter;
 *   <li>it alone fails the system at some widely scattered points, and a search along it finds that likely enough; or
 *   <li>it alone fails the system at any run, so that the checks' search for hidden modes covers every element.
 * </ul>
 */
final class ElementScreen {
    /** Standard deviations of the scatter, in a block of points each. */
    private static final double[] SPREADS = {1.5, 2.5};

    /** Only so many of the latest runs are tried so; the sketch passes through all. */
    private static final int MOST_RUNS = 256;

    /** Of the elements that govern most often, so many are tried for how much they really change the system. */
    private static final int RIVALS = 3;

    /** Searches along single elements end after so many in a row have found nothing that matters. */
    private static final int MOST_IDLE_SEARCHES = 3;

    /** The share of Pf that may be left out is at most these shares of the tolerance and of the sampling error. */
    private static final double OF_TOLERANCE = 0.2;

    private static final double OF_COV = 0.25;

    /** A shift of the scaled margin changes Pf by about beta times as much, and beta is seldom above this. */
    private static final double LARGE_BETA = 5;

    /** One operand of one reduction. */
    private record Choice(int reduction, int operand) {}

    /** One output of a black box, whichever call reads it. */
    private record Element(int box, int output) {}

    private final Layout layout;
    private final List<Design> designs;
    private final Probes probes;
    private final Seed seed;
    private final double allowance;
    private final List<BitSet> kept;
    private final List<Probe> failures = new ArrayList<>();
    private final List<double[]> failedPoints = new ArrayList<>();

    /** @param required the outputs of each black box that are learned in any case */
    ElementScreen(Analysis analysis, List<Design> designs, List<int[]> required, Probes.Models models) {
        layout = analysis.layout();
        this.designs = designs;
        seed = analysis.seed("elements");
        probes = new Probes(layout, models, seed);
        allowance = Math.min(
                OF_TOLERANCE * analysis.settings().tolerance(),
                OF_COV * analysis.settings().cov());
        kept = required.stream()
                .map(outputs -> IntStream.of(outputs).collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
    }

    /** The outputs of each black box to learn. */
    List<int[]> outputs() {
        start();
        List<Expression> cutSets = probes.tree().cutSets();
        Layout first = restricted(kept);
        SubsetSimulation.Outcome whole = probes.search(first, probes.tree().tree(), RareEvent.FLOOR, seed.and("whole"));
        add(whole);
        if (cutSets.size() > 1 && whole.reached()) {
            Parallel.map(cutSets.size(), c -> probes.search(first, cutSets.get(c), floor(), seed.and(c))).stream()
                    .filter(SubsetSimulation.Outcome::reached)
                    .forEach(this::add);
        }
        cover();
        followScatter();
        followRuns();
        return outputsOf(kept);
    }

    /** Keeps what governs at an ordinary point, so that no reduction and no black box is empty. */
    private void start() {
        List<int[][]> governing = probes.atMedians().whole().governing();
        for (int r = 0; r < governing.size(); r++) {
            for (int operand : governing.get(r)[0]) {
                keep(kept, new Choice(r, operand));
            }
        }
        for (int box = 0; box < kept.size(); box++) {
            if (kept.get(box).isEmpty()) {
                kept.get(box).set(layout.boxes().get(box).outputs()[0]);
            }
        }
    }

    private double probability() {
        return failures.stream()
                .mapToDouble(probe -> probe.weight() * probe.system().count())
                .sum();
    }

    private double floor() {
        return Math.max(RareEvent.FLOOR, allowance * probability());
    }

    private void add(SubsetSimulation.Outcome outcome) {
        Rows<Standard> points = outcome.last().points();
        failures.add(probes.at(points, seed.and(failures.size()).and("errors"), outcome.probability()));
        failedPoints.addAll(points.stream().toList());
    }

    private static List<int[]> outputsOf(List<BitSet> sets) {
        return sets.stream().map(outputs -> outputs.stream().toArray()).toList();
    }

    private Layout restricted(List<BitSet> sets) {
        return layout.restrictedTo(outputsOf(sets));
    }

    private Stream<Layout.Output> elements(Choice choice) {
        return IntStream.of(layout.reductions()
                        .all()
                        .get(choice.reduction())
                        .operands()
                        .get(choice.operand())
                        .elements())
                .mapToObj(layout::output);
    }

    private List<BitSet> keep(List<BitSet> sets, Choice choice) {
        elements(choice).forEach(element -> sets.get(element.box()).set(element.index()));
        return sets;
    }

    private List<BitSet> keptWith(Choice choice) {
        return keep(kept.stream().map(set -> (BitSet) set.clone()).toList(), choice);
    }

    /** How much each point's margin is off, as the share of its probability that is then lost or gained. */
    private double[] shifts(Probe probe, Layout restricted) {
        double[] margin = probe.system().margin(restricted, probes.tree().tree());
        return Vectors.of(margin.length, s -> {
            double shift = Math.abs(margin[s] - probe.whole().margin()[s]);
            return shift > 0 ? probe.weight() * Math.min(1, LARGE_BETA * shift) : 0;
        });
    }

    /** The points at which the system fails only through an element that is left out, or holds only through one. */
    private double[] flips(Probe probe, Layout restricted) {
        double[] margin = probe.system().margin(restricted, probes.tree().tree());
        double[] whole = probe.whole().margin();
        return Vectors.of(
                margin.length, s -> (margin[s] > 0 && whole[s] <= 0) || (margin[s] <= 0 && whole[s] > 0) ? 1 : 0);
    }

    private static double total(List<Probe> places, Layout restricted, BiFunction<Probe, Layout, double[]> loss) {
        return places.stream()
                .mapToDouble(probe -> Vectors.sum(loss.apply(probe, restricted)))
                .sum();
    }

    /** Of the operands that are left out and govern where there is loss, the one that lessens it most. */
    private Optional<Choice> best(
            List<Probe> places, BiFunction<Probe, Layout, double[]> loss, Set<List<Element>> tried) {
        Layout now = restricted(kept);
        Map<List<Element>, Choice> choices = new LinkedHashMap<>();
        Map<Choice, Double> tally = new LinkedHashMap<>();
        for (Probe probe : places) {
            double[] own = loss.apply(probe, now);
            for (int r = 0; r < probe.whole().governing().size(); r++) {
                for (int s = 0; s < own.length; s++) {
                    for (int operand : own[s] > 0 ? probe.whole().governing().get(r)[s] : new int[0]) {
                        Choice choice = new Choice(r, operand);
                        List<Element> missing = missing(choice);
                        if (!missing.isEmpty() && !tried.contains(missing)) {
                            tally.merge(choices.computeIfAbsent(missing, key -> choice), own[s], Double::sum);
                        }
                    }
                }
            }
        }
        List<Choice> rivals = tally.entrySet().stream()
                .sorted(Map.Entry.<Choice, Double>comparingByValue().reversed())
                .limit(RIVALS)
                .map(Map.Entry::getKey)
                .toList();
        return rivals.size() <= 1
                ? rivals.stream().findFirst()
                : Optional.of(rivals.get(Vectors.leastAt(
                        rivals.size(), k -> total(places, restricted(keptWith(rivals.get(k))), loss))));
    }

    /** Those of its elements that are left out. */
    private List<Element> missing(Choice choice) {
        return elements(choice)
                .filter(element -> !kept.get(element.box()).get(element.index()))
                .map(element -> new Element(element.box(), element.index()))
                .toList();
    }

    private void keepUntil(List<Probe> places, BiFunction<Probe, Layout, double[]> loss, double allowed) {
        while (total(places, restricted(kept), loss) > allowed) {
            Optional<Choice> next = best(places, loss, Set.of());
            if (next.isEmpty()) {
                return;
            }
            keep(kept, next.get());
        }
    }

    private void cover() {
        keepUntil(failures, this::shifts, allowance * probability());
    }

    private void followScatter() {
        List<Probe> scattered = Parallel.map(
                SPREADS.length,
                k -> probes.at(
                        probes.scatter(
                                SPREADS[k], Parallel.BLOCK, seed.and("scatter").and(k)),
                        seed.and("errors").and(k),
                        0));
        Set<List<Element>> tried = new HashSet<>();
        int idle = 0;
        while (idle < MOST_IDLE_SEARCHES) {
            Optional<Choice> suspect = best(scattered, this::flips, tried);
            if (suspect.isEmpty()) {
                return;
            }
            tried.add(missing(suspect.get()));
            idle = follow(suspect.get(), seed.and(tried.size()).and("alone")) ? 0 : idle + 1;
        }
    }

    /** Searches along one operand, and says whether that led to more being kept. */
    private boolean follow(Choice suspect, Seed stream) {
        int before = keptCount();
        SubsetSimulation.Outcome outcome =
                probes.search(restricted(alone(suspect)), probes.tree().tree(), floor(), stream);
        if (outcome.reached()) {
            add(outcome);
            cover();
        }
        return keptCount() > before;
    }

    private int keptCount() {
        return kept.stream().mapToInt(BitSet::cardinality).sum();
    }

    /** The kept outputs with this choice in the place of its rivals, whose slopes would lead a search away from it. */
    private List<BitSet> alone(Choice choice) {
        List<BitSet> sets = keptWith(choice);
        Reductions.Reduction reduction = layout.reductions().all().get(choice.reduction());
        IntStream.range(0, reduction.rank() == 1 ? reduction.operands().size() : 0)
                .boxed()
                .flatMap(operand -> elements(new Choice(choice.reduction(), operand)))
                .forEach(element -> sets.get(element.box()).clear(element.index()));
        keep(sets, choice);
        // Another reduction of the same elements must not be left without operands.
        for (int r = 0; r < layout.reductions().all().size(); r++) {
            int other = r;
            Reductions.Reduction own = layout.reductions().all().get(r);
            if (IntStream.range(0, own.operands().size())
                            .filter(operand -> elements(new Choice(other, operand))
                                    .allMatch(element -> sets.get(element.box()).get(element.index())))
                            .limit(own.rank())
                            .count()
                    < own.rank()) {
                IntStream.of(failures.get(0).whole().governing().get(r)[0])
                        .forEach(operand -> keep(sets, new Choice(other, operand)));
            }
        }
        return sets;
    }

    private void followRuns() {
        List<Probe> beside = new ArrayList<>();
        for (int box = 0; box < designs.size(); box++) {
            if (layout.reduced(box)) {
                List<Run> runs = designs.get(box).completed();
                beside.add(probes.besideRuns(
                        box, runs.subList(Math.max(0, runs.size() - MOST_RUNS), runs.size()), failedPoints));
            }
        }
        keepUntil(beside, this::flips, 0);
    }
}
