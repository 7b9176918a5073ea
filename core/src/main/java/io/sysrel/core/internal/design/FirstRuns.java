package io.sysrel.core.internal.design;

import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Physical;
import io.sysrel.core.internal.system.Analysis;
import io.sysrel.core.internal.system.BlackBox;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a study's designs lack before they can be fitted, and what may fill a slot meanwhile. */
public record FirstRuns(Analysis analysis, InitialDesign initial, List<Design> designs) {
    /** Random points among which a spare run goes to the widest gap. */
    private static final int OPTIONS = 200;
    /** They lie at these shares of the initial design's radius. On a line, the outermost are taken already. */
    private static final double[] RADII = {1, 1, 0.75, 0.5};
    /** No input goes further out than so many times the initial design's furthest, since solvers crash at extremes. */
    private static final double FURTHEST = 1.25;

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
        if (suffice()) {
            return Optional.empty();
        }
        return boxes().filter(b -> !designs.get(b).runs().isEmpty()
                        && spares(b) < analysis.settings().batch())
                .boxed()
                .sorted(Comparator.comparingInt(b -> spares(b) - lacking(b)))
                .flatMap(b -> placed(b).flatMap(box -> widestGap(box, designs.get(b))).stream())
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

    private Optional<Point> widestGap(BlackBox box, Design design) {
        Seed seed = InitialDesign.seed(analysis, box);
        List<double[]> first =
                initial.points(box, seed).stream().map(box::position).toList();
        double radius = first.stream().mapToDouble(Vectors::norm).max().orElseThrow();
        double furthest = FURTHEST
                * first.stream()
                        .flatMapToDouble(DoubleStream::of)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
        List<double[]> taken =
                design.runs().stream().map(run -> box.position(run.inputs())).toList();
        Rows<Physical> options = Rows.of(OPTIONS, k -> {
            double[] direction = seed.and("spare").and(k).normals(box.dimension());
            double stretch = RADII[k % RADII.length] * radius / Vectors.norm(direction);
            return box.inputsAt(
                    Vectors.of(direction.length, i -> Math.max(-furthest, Math.min(furthest, stretch * direction[i]))),
                    k);
        });
        double[] gaps = Vectors.of(OPTIONS, k -> {
            double[] place = box.position(options.get(k));
            return DoubleStream.of(options.get(k)).allMatch(Double::isFinite)
                    ? taken.stream()
                            .mapToDouble(run -> Vectors.distanceSquared(run, place))
                            .min()
                            .orElseThrow()
                    : 0;
        });
        int widest = Vectors.leastAt(OPTIONS, k -> -gaps[k]);
        return gaps[widest] > 0
                ? Optional.of(new Point(box.name(), options.get(widest), Purpose.SPARE))
                : Optional.empty();
    }
}
