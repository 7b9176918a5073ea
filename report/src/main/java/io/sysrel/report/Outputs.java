package io.sysrel.report;

import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.learning.FindingsRecord;
import io.sysrel.protocol.learning.Lists;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.report.html.Axis;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import io.sysrel.report.html.Plot;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The distribution of each learned output against its limit. */
final class Outputs {
    private Outputs() {}

    static Optional<Element> of(StudyRecord study, Units units) {
        FindingsRecord findings = study.findings();
        List<Element> charts = findings == null
                ? List.of()
                : Lists.map(findings.distributions(), histogram -> chart(histogram, units));
        Element section = Parts.section(
                "outputs",
                "The outputs against their limits" + new DesignAnswer(study, units).atOwnValue(),
                "Blue is the output, and red the value at which it fails its limit state. Both come from the surrogates, which are most accurate near failure.");
        return Parts.filled(section, "div.columns", charts);
    }

    private static Element chart(FindingsRecord.Histogram histogram, Units units) {
        String name = Signature.label(histogram.blackBox(), histogram.output());
        double highest = DoubleStream.concat(Arrays.stream(histogram.shares()), Arrays.stream(histogram.limitShares()))
                .max()
                .orElseThrow();
        Plot plot = new Plot(
                "The distribution of " + name,
                470,
                200,
                Axis.around(units.heading(name), DoubleStream.of(histogram.from(), histogram.to())),
                new Axis("Density", 0, 1.08 * highest, false, List.of()));
        plot.histogram("area.c0", histogram.from(), histogram.to(), histogram.shares());
        Double fixed = histogram.fixedLimit();
        String caption = "Its limit in " + histogram.limitState();
        if (fixed != null) {
            plot.verticalLine("limit", fixed);
            // The limit is found by halving, which leaves a zero as a tiny number.
            caption += " is "
                    + units.quantity(
                            Format.number(Math.abs(fixed) < 1e-3 * (histogram.to() - histogram.from()) ? 0 : fixed, 3),
                            name)
                    + ".";
        } else if (histogram.limitShares().length > 0) {
            plot.histogram("area.critical", histogram.from(), histogram.to(), histogram.limitShares());
            caption += " is random too.";
        } else {
            caption = histogram.limitState() == null
                    ? "It only feeds other models."
                    : "No value near it fails " + histogram.limitState() + " by itself.";
        }
        return Parts.figure(name, plot.svg(), caption);
    }
}
