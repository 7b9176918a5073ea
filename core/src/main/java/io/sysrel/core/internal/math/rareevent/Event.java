package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.Arrays;
import java.util.List;

/**
 * What a sampler is asked about.
 *
 * @param margin at most zero in the event, and smaller the nearer to it
 * @param branches events whose union it is, each searched by itself so that none is lost; empty if it has just one
 * @param slices parts of it that are also searched by themselves
 * @param judge says {@link Judgement#SAFE} exactly where the margin is positive
 * @param divisor the probability of a wider event, on which this one's is conditional
 * @param floor nothing less likely is looked for, before that division
 */
public record Event(
        Margin margin, List<Margin> branches, List<Slice> slices, Judge judge, double divisor, double floor) {
    public Event(Margin margin, List<Margin> branches, List<Slice> slices, Judge judge) {
        this(margin, branches, slices, judge, 1, RareEvent.FLOOR);
    }

    /**
     * The event within a region that no slope of its margin leads to, such as one value of a discrete input.
     *
     * @param margin leads into the region first, and then to the event
     * @param ceiling the region's probability
     */
    public record Slice(Margin margin, double ceiling) {}

    /** Gives the judgements that are kept with the samples. */
    @FunctionalInterface
    public interface Judge {
        /** The judgements at a block of points in the margin's variables. */
        Judgement[] judgements(Columns<Standard> u);
    }

    /** The event that a margin fails, judged by its sign. */
    public static Event of(Margin margin, List<Margin> branches) {
        return new Event(
                margin,
                branches,
                List.of(),
                u -> Arrays.stream(margin.evaluate(u)).mapToObj(Judgement::of).toArray(Judgement[]::new));
    }

    public Event with(List<Slice> others) {
        return new Event(margin, branches, others, judge, divisor, floor);
    }

    /** Whether observations may confine it to a sliver, in any number of directions. */
    boolean narrow() {
        return floor < RareEvent.FLOOR;
    }

    public Event given(double probability, double least) {
        return new Event(margin, branches, slices, judge, probability, least);
    }

    Judgement[] judgementsAt(Rows<Standard> points) {
        Judgement[] judgements = new Judgement[points.size()];
        Parallel.blocks(points.size(), (from, to) -> {
            Judgement[] block = judge.judgements(points.range(from, to).columns(margin.dimension()));
            System.arraycopy(block, 0, judgements, from, to - from);
        });
        return judgements;
    }
}
