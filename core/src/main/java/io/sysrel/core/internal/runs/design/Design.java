package io.sysrel.core.internal.runs.design;

import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The runs of one black box, in the order of their requests. A pending run keeps its place, so its answer may later
 * appear in the middle of the completed ones.
 */
public record Design(String blackBox, List<Run> runs) {

    /**
     * The completed runs of a design at one moment: the first {@code completed} ones, once the places that were then
     * pending are passed over. It picks the same runs out of any later state of that design.
     */
    public record Snapshot(int completed, List<Integer> pending) {

        /** This snapshot without its latest runs. */
        public Snapshot less(int count) {
            return new Snapshot(completed - count, pending);
        }
    }

    /**
     * Without the earlier runs that had another value of an input which this study holds fixed. Surrogates may learn
     * from those, but they are no evidence of how the model behaves here.
     */
    public Design asEvidenceFor(BlackBox box) {
        return new Design(
                blackBox,
                runs.stream()
                        .filter(run -> run.purpose() != Purpose.EARLIER || box.hasFixedValues(run.inputs()))
                        .toList());
    }

    public Design without(List<Run> some) {
        return new Design(
                blackBox, runs.stream().filter(run -> !some.contains(run)).toList());
    }

    public List<Run> completed() {
        return runs.stream().filter(run -> run.outcome().completed()).toList();
    }

    public List<Run> crashed() {
        return runs.stream().filter(run -> run.outcome().crashed()).toList();
    }

    public List<Run> pending() {
        return runs.stream().filter(run -> run.outcome().pending()).toList();
    }

    /** How many runs were asked for with this purpose, whatever became of them. */
    public int count(Purpose purpose) {
        return (int) runs.stream().filter(run -> run.purpose() == purpose).count();
    }

    public Snapshot snapshot() {
        return new Snapshot(
                completed().size(),
                IntStream.range(0, runs.size())
                        .filter(k -> runs.get(k).outcome().pending())
                        .boxed()
                        .toList());
    }

    /** The runs that had completed at the snapshot. */
    public List<Run> completedAt(Snapshot snapshot) {
        return placesAt(snapshot).mapToObj(runs::get).toList();
    }

    /** The runs that have completed since. */
    public List<Run> completedSince(Snapshot snapshot) {
        BitSet seen = new BitSet();
        placesAt(snapshot).forEach(seen::set);
        return completedPlaces().filter(k -> !seen.get(k)).mapToObj(runs::get).toList();
    }

    private IntStream placesAt(Snapshot snapshot) {
        return completedPlaces().filter(k -> !snapshot.pending().contains(k)).limit(snapshot.completed());
    }

    private IntStream completedPlaces() {
        return IntStream.range(0, runs.size()).filter(k -> runs.get(k).outcome().completed());
    }
}
