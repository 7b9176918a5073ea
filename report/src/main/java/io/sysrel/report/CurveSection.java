package io.sysrel.report;

import io.sysrel.protocol.design.Target;
import io.sysrel.protocol.design.Vary;
import io.sysrel.protocol.result.Betas;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.protocol.result.Verdict;
import io.sysrel.protocol.result.Verdicts;
import io.sysrel.report.html.Axis;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import io.sysrel.report.html.Plot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The failure probability against a varied constant, with the target and the size. */
record CurveSection(StudyRecord study, Units units, String constant, List<Result.CurvePoint> points) {
    private static final int WIDTH = 470;
    private static final int HEIGHT = 290;

    /** A curve without a target that rises above this is a fragility curve, which is drawn on an even scale. */
    private static final double LIKELY = 0.2;

    static Optional<Element> of(StudyRecord study, Units units) {
        Vary vary = study.problem().vary();
        List<Result.CurvePoint> points = study.result().curve();
        return vary == null || points == null || points.size() < 2
                ? Optional.empty()
                : Optional.of(new CurveSection(study, units, vary.constant(), points).section());
    }

    private Element section() {
        Element section = Parts.section("curve", "Reliability against " + constant);
        if (points.stream().anyMatch(point -> point.beta() != null)) {
            section.add(Element.of("div.columns", indices(), probabilities()));
        }
        section.add(table());
        Target target = study.result().target();
        if (target != null
                && !study.designs().isEmpty()
                && Objects.requireNonNull(study.problem().vary())
                        .range(true)
                        .marks()
                        .isEmpty()) {
            section.add(
                    Element.of(
                            "p.note",
                            "Away from the size, the runs had only to show on which side of the target each value lies, so the band may be wide there. Give vary a number of points for a tight curve."));
        }
        return section;
    }

    private Axis values() {
        return Axis.between(
                units.heading(constant),
                points.get(0).value(),
                points.get(points.size() - 1).value());
    }

    private Element indices() {
        DoubleStream shown = DoubleStream.concat(
                points.stream()
                        .flatMap(point -> Stream.ofNullable(point.beta()))
                        .mapToDouble(beta -> beta),
                Stream.ofNullable(study.result().target()).mapToDouble(Target::index));
        return chart(
                "Reliability index",
                Axis.around("β", shown),
                pf -> Objects.requireNonNullElse(Betas.of(pf), (0.5 - pf) * Double.MAX_VALUE));
    }

    private Element probabilities() {
        Target target = study.result().target();
        double highest = points.stream()
                .mapToDouble(point -> point.pfInterval().get(1))
                .max()
                .orElseThrow();
        Axis axis = target == null && points.stream().anyMatch(point -> point.pf() > LIKELY)
                ? Axis.between("Pf", 0, Math.min(1, 1.05 * highest))
                : Axis.probabilities(
                        "Pf",
                        DoubleStream.concat(
                                points.stream().mapToDouble(Result.CurvePoint::pf),
                                Stream.ofNullable(target).mapToDouble(Target::probability)));
        return chart("Failure probability", axis, pf -> pf);
    }

    private Element chart(String title, Axis vertical, DoubleUnaryOperator ofPf) {
        Plot plot = new Plot(title + " against " + constant, WIDTH, HEIGHT, values(), vertical);
        List<Result.CurvePoint> drawn = withSize();
        plot.band(drawn.stream()
                .map(point -> new double[] {
                    point.value(),
                    ofPf.applyAsDouble(point.pfInterval().get(0)),
                    ofPf.applyAsDouble(point.pfInterval().get(1))
                })
                .toList());
        plot.path(
                "line.c0",
                plot.through(drawn.stream()
                        .map(point -> new double[] {point.value(), ofPf.applyAsDouble(point.pf())})
                        .toList()));
        points.forEach(point -> plot.dot(
                "dot.c0",
                point.value(),
                ofPf.applyAsDouble(point.pf()),
                2.6,
                Format.number(point.value(), 5) + ": " + Format.probability(point.pf())));
        Target target = study.result().target();
        Result.Sizing size = study.result().sizing();
        if (target != null) {
            plot.horizontalLine("limit", ofPf.applyAsDouble(target.probability()));
        }
        if (target != null && size != null) {
            plot.verticalLine("diagonal", size.value());
            plot.dot(
                    "mode",
                    size.value(),
                    ofPf.applyAsDouble(pointAt(size).map(Result.CurvePoint::pf).orElse(target.probability())),
                    5,
                    "The size: " + Format.number(size.value(), 5));
        }
        return Parts.figure(
                title,
                plot.svg(),
                "In its 95% band."
                        + (target == null
                                ? ""
                                : " The red line is the target" + (size == null ? "." : ", and the ring the size.")));
    }

    /** The band closes in on the target across the size's interval, which the lines between scanned values would hide. */
    private List<Result.CurvePoint> withSize() {
        Result.Sizing size = study.result().sizing();
        Target target = study.result().target();
        if (size == null || target == null || pointAt(size).isPresent()) {
            return points;
        }
        double pf = target.probability();
        return Stream.concat(
                        points.stream(), Stream.of(new Result.CurvePoint(size.value(), pf, size.pfInterval(), null)))
                .sorted(Comparator.comparingDouble(Result.CurvePoint::value))
                .toList();
    }

    /** A size from a catalogue is one of the points. */
    private Optional<Result.CurvePoint> pointAt(Result.Sizing size) {
        return points.stream().filter(point -> point.value() == size.value()).findFirst();
    }

    /** Only the study's own verdict has allowed for the size of a fitted sample, so no point is safer than that. */
    private Verdict verdict(Result.CurvePoint point, Verdicts rule) {
        Result result = study.result();
        boolean safer = result.verdict() == Verdict.MET
                && point.pf() <= result.pfInterval().get(1);
        return rule.at(point.pfInterval(), safer ? 0 : 1);
    }

    private Element table() {
        Optional<Verdicts> rule = Verdicts.of(study.problem())
                .filter(own -> study.result().status().concluded());
        List<String> header =
                new ArrayList<>(List.of(units.heading(constant), "β", "95% interval", "Pf", "95% interval"));
        rule.ifPresent(own -> header.add("Target"));
        return Parts.table(
                "The curve",
                1,
                header,
                points.stream()
                        .map(point -> {
                            List<Element> row = new ArrayList<>(List.of(
                                    Parts.name(Format.number(point.value(), 6)),
                                    Parts.number(Format.beta(point.beta(), point.pf())),
                                    Parts.number(Format.betas(point.pfInterval())),
                                    Parts.number(Format.probability(point.pf())),
                                    Parts.number(Format.probabilities(point.pfInterval()))));
                            rule.ifPresent(
                                    own -> row.add(Element.of("td.number", Answer.verdict(verdict(point, own)))));
                            return row;
                        })
                        .toList());
    }
}
