package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.FirstRuns;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.ledger.Ledger.Request;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The runs that the last iteration wished for, and that have not been started. */
record Reserve(State state, FirstRuns designs) {
    /**
     * The chosen points that are left, in their order. A run that was started while the iteration was computed was unknown to it, and
     * serves the nearest of those, which would else repeat that run.
     */
    List<Point> stillWanted(List<Point> chosen) {
        List<Point> left = new ArrayList<>(chosen);
        List<Request> requests = state.ledger().requests();
        for (Request since : requests.subList(state.seen(), requests.size())) {
            Point started = since.point();
            BlackBox box = designs.scaled(state.ledger().blackBoxes().indexOf(started.blackBox()));
            double[] place = box.position(started.inputs());
            left.stream()
                    .filter(point -> point.blackBox().equals(started.blackBox())
                            && point.purpose().searches() == started.purpose().searches())
                    .min(Comparator.comparingDouble(
                            point -> Vectors.distanceSquared(box.position(point.inputs()), place)))
                    .ifPresent(left::remove);
        }
        return left;
    }
}
