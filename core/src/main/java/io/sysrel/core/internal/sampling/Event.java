package io.sysrel.core.internal.sampling;

import java.util.List;

/**
 * What a sampler is asked about.
 *
 * @param margin at most zero in the event, and smaller the nearer to it
 * @param branches events whose union it is, each searched by itself so that none is lost; empty if it has just one
 * @param verdict agrees with the margin in sign; its values are kept with the samples
 */
public record Event(Margin margin, List<Margin> branches, Margin verdict) {

    public static Event of(Margin margin) {
        return new Event(margin, List.of(), margin);
    }
}
