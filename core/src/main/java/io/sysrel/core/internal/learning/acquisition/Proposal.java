package io.sysrel.core.internal.learning.acquisition;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Call;
import io.sysrel.core.internal.runs.design.Point;
import io.sysrel.core.internal.runs.design.Purpose;
import java.util.List;
import java.util.stream.IntStream;

/** A point worth running, with its U_sys and the total Sobol' index of each black box there. */
public record Proposal(Point point, double uSys, List<SobolIndex> sobol) {

    /** The share of the system's variance that goes with one black box's uncertainty. */
    public record SobolIndex(String blackBox, double total) {}

    /** The run of one of a black box's calls at a point of standard normal space, with that point's scores. */
    public static Proposal of(Posterior posterior, double[] u, int box, Call call) {
        return of(posterior, u, box, call, SobolIndices.at(posterior, u).ofBlackBoxes(posterior));
    }

    static Proposal of(Posterior posterior, double[] u, int box, Call call, double[] sobol) {
        List<BlackBox> boxes = posterior.layout().boxes();
        double[] inputs =
                posterior.argumentsAt(call, posterior.layout().inputs().toPhysical(u));
        return new Proposal(
                new Point(boxes.get(box).name(), inputs, Purpose.ENRICHMENT),
                USys.at(posterior, Rows.single(u))[0],
                IntStream.range(0, boxes.size())
                        .mapToObj(b -> new SobolIndex(boxes.get(b).name(), sobol[b]))
                        .toList());
    }
}
