package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.system.BlackBox;
import java.util.Iterator;
import java.util.stream.Stream;

/**
 * Runs where a black box is predicted to fail the system, and at the station of any varied constant. It guards against an
 * answer that rests on runs made elsewhere alone.
 */
public final class ConfirmationCheck implements Check {
    /** The second is predicted with the first known, so it tests the slopes too. */
    private static final int RUNS = 2;

    @Override
    public void apply(Subject subject, Coverage coverage) {
        subject.regions().stream().filter(CriticalRegion::fails).findFirst().ifPresent(region -> {
            BlackBox box = subject.box();
            double[] centre = box.position(region.centre());
            double near = Coverage.scatter(centre.length);
            long missing = RUNS
                    - coverage.plannedInputs()
                            .filter(run -> Math.abs(box.offset(run)) <= Reach.AT_STATION
                                    && Vectors.distanceSquared(box.position(run), centre) <= near * near)
                            .count();
            Iterator<double[]> places = Stream.concat(Stream.of(region.centre()), region.spread().stream())
                    .filter(place -> Vectors.distanceSquared(box.position(place), centre) <= near * near)
                    .iterator();
            while (missing > 0 && places.hasNext()) {
                missing -= coverage.ask(places.next(), Purpose.CHECK) ? 1 : 0;
            }
        });
    }
}
