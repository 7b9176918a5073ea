package io.sysrel.report;

import io.sysrel.protocol.learning.FindingsRecord;
import io.sysrel.protocol.learning.UpdatingRecord;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.report.html.Axis;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import io.sysrel.report.html.Plot;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What was observed, and what that has done to beta and to the inputs. */
final class Observations {
    /** As many charts as a reader takes in. */
    private static final int MOST_CHARTS = 12;

    private Observations() {}

    static Optional<Element> of(StudyRecord study, Units units) {
        if (study.problem().observations().isEmpty()) {
            return Optional.empty();
        }
        Element seen = Element.of("dl.notes");
        study.problem()
                .observations()
                .forEach((name, own) -> seen.add(Parts.fact(
                        name,
                        Format.shortened(own.describe(), 600),
                        Objects.requireNonNullElse(own.description(), ""))));
        Element section = Parts.section("observations", "What the observations show")
                .add(Element.of("p", "All other figures in this report are conditional on these observations."))
                .add(seen);
        Result result = study.result();
        Result.Prior prior = result.prior();
        FindingsRecord findings = study.findings();
        UpdatingRecord updating = findings == null ? null : findings.updating();
        if (prior == null || updating == null) {
            return Optional.of(section);
        }
        return Optional.of(section.add(Parts.table(
                        "Before and after",
                        1,
                        List.of("Observations", "β", "95% interval", "Pf", "95% interval"),
                        List.of(
                                row("left out", prior.beta(), prior.pf(), prior.pfInterval()),
                                row("taken in", result.beta(), result.pf(), result.pfInterval()))))
                .add(Element.of("div.columns")
                        .add(updating.inputs().stream()
                                .sorted(Comparator.comparingDouble(input -> -change(input)))
                                .limit(MOST_CHARTS)
                                .map(input -> chart(input, units))
                                .toList())));
    }

    private static List<Element> row(String label, @Nullable Double beta, @Nullable Double pf, List<Double> interval) {
        return List.of(
                Parts.name(label),
                Parts.number(Format.beta(beta, pf)),
                Parts.number(Format.betas(interval)),
                Parts.number(Format.probability(pf)),
                Parts.number(Format.probabilities(interval)));
    }

    /** How far the ends of its range have moved, as a share of that. */
    private static double change(UpdatingRecord.Input input) {
        double moved = Math.abs(input.after().from() - input.before().from())
                + Math.abs(input.after().to() - input.before().to());
        return moved == 0 ? 0 : moved / (input.before().to() - input.before().from());
    }

    private static Element chart(UpdatingRecord.Input input, Units units) {
        String name = input.name();
        Plot plot = new Plot(
                "The distribution of " + name + " before and after the observations",
                470,
                200,
                Axis.around(
                        units.heading(name),
                        Stream.of(input.before(), input.after())
                                .flatMapToDouble(bins -> DoubleStream.of(bins.from(), bins.to()))),
                new Axis("Density, to its peak", 0, 1.08, false, List.of()));
        draw(plot, "area.other", input.before());
        draw(plot, "area.c0", input.after());
        return Parts.figure(
                name,
                plot.svg(),
                "Grey is before, and blue after: a mean of " + units.quantity(Format.number(input.mean(), 4), name)
                        + " and a standard deviation of " + units.quantity(Format.number(input.std(), 3), name) + ".");
    }

    private static void draw(Plot plot, String classes, UpdatingRecord.Bins bins) {
        double peak = DoubleStream.of(bins.shares()).max().orElseThrow();
        plot.histogram(
                classes,
                bins.from(),
                bins.to(),
                DoubleStream.of(bins.shares()).map(share -> share / peak).toArray());
    }
}
