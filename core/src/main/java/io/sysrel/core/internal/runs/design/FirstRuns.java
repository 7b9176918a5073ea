package io.sysrel.core.internal.runs.design;

import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What a study's designs lack before they can be fitted, and what may fill a slot meanwhile. */
public record FirstRuns(Analysis analysis, InitialDesign initial, List<Design> designs) {
    /** The points to ask for now. A black box that another feeds has none until that one has been run. */
    public List<Point> missing() {
        return missing(b -> true);
    }

    /** Those of the black boxes that have not been asked for any. */
    public List<Point> unstarted() {
        return missing(b -> designs.get(b).count(Purpose.INITIAL) == 0);
    }

    /** How many are missing, with those that must wait for the runs of another model. */
    public int missingInAll() {
        return boxes().map(b -> missing(b, analysis.boxes().get(b)).size()).sum();
    }

    /** Whether every design can be fitted, whatever is still pending. */
    public boolean suffice() {
        return boxes().allMatch(this::suffices);
    }

    /** A run for a slot that would idle until the first fit. It counts towards that fit, and serves the later checks. */
    public Optional<Point> spare() {
        return boxes().filter(b -> !designs.get(b).runs().isEmpty()
                        && spares(b) < analysis.settings().batch())
                .boxed()
                .sorted(Comparator.comparingInt(b -> spares(b) - lacking(b)))
                .flatMap(b -> placed(b)
                        .flatMap(box -> SpareRuns.next(
                                box.withCoordinates(scaled(b).coordinates()),
                                designs.get(b),
                                InitialDesign.seed(analysis, box)))
                        .stream())
                .findFirst();
    }

    private int spares(int b) {
        return designs.get(b).count(Purpose.SPARE);
    }

    private int lacking(int b) {
        BlackBox box = analysis.boxes().get(b);
        return Math.max(
                0,
                initial.size(box)
                        - designs.get(b).asEvidenceFor(box).completed().size());
    }

    /** A black box with the scales by which its runs are near or far. Where another feeds it, its first runs set those. */
    public BlackBox scaled(int b) {
        return ChainStart.scaled(analysis.layout(), b, designs.get(b), initial);
    }

    private IntStream boxes() {
        return IntStream.range(0, designs.size());
    }

    private boolean suffices(int b) {
        Design design = designs.get(b);
        return lacking(b) == 0
                || (!design.completed().isEmpty() && design.pending().isEmpty());
    }

    private Rows<Physical> missing(int b, BlackBox box) {
        return initial.missing(analysis, box, designs.get(b).asEvidenceFor(box));
    }

    private List<Point> missing(IntPredicate among) {
        return boxes().filter(b ->
                        among.test(b) && !missing(b, analysis.boxes().get(b)).isEmpty())
                .boxed()
                .flatMap(b -> placed(b).stream()
                        .flatMap(box ->
                                missing(b, box).stream().map(inputs -> new Point(box.name(), inputs, Purpose.INITIAL))))
                .toList();
    }

    /** The black box as its first runs must see it; empty while it waits for those of another. */
    private Optional<BlackBox> placed(int b) {
        return analysis.layout().chained(b)
                ? ChainStart.ready(analysis.layout(), designs, b, this::suffices)
                : Optional.of(analysis.boxes().get(b));
    }
}
