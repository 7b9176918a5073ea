package io.sysrel.core.internal.estimate.check;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.function.Consumer;

/** Applies one check to a design of the limit state g1. */
record OneCheck(Consumer<Subject> check) {
    static final Study PLANE = Study.normal(1, "g1", "3 - x1");

    DueChecks due(Study study, double pf, Design design) {
        return due(study, Study.ADAPTIVE, pf, design);
    }

    DueChecks due(Study study, Settings settings, double pf, Design design) {
        Posterior posterior = study.posterior(settings, design);
        return DueChecks.of(posterior, pf, CriticalRegion.find(posterior, pf, 1), check);
    }

    static Design initial(Study study, double... points) {
        return study.design("g1", Purpose.INITIAL, Study.line(points));
    }

    /** The first input of each run that is due, in ascending order. */
    static double[] places(DueChecks due) {
        return due.points().stream()
                .mapToDouble(point -> point.inputs()[0])
                .sorted()
                .toArray();
    }

    /** The design with the runs that were due made. */
    static Design after(Study study, Design design, DueChecks due) {
        Design grown = design;
        for (Point point : due.points()) {
            grown = Study.join(grown, study.design("g1", point.purpose(), point.inputs()));
        }
        return grown;
    }
}
