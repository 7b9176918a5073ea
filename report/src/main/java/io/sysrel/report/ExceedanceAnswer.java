package io.sysrel.report;

import io.sysrel.protocol.design.Exceedance;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.protocol.result.StudyStatus;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The value that a quantity exceeds, for the top of the report. */
record ExceedanceAnswer(StudyRecord study, Exceedance asked, Result.Exceeded found, Units units) {
    static Optional<ExceedanceAnswer> of(StudyRecord study, Units units) {
        Exceedance asked = study.problem().exceedance();
        Result.Exceeded found = study.result().exceedance();
        return asked == null || found == null
                ? Optional.empty()
                : Optional.of(new ExceedanceAnswer(study, asked, found, units));
    }

    /** The study with reaching the value written as a limit state, which the other sections then explain as any other. */
    StudyRecord explained() {
        Double value = found.value();
        return value == null ? study : study.of(study.problem().exceeding(found.rounded(value)));
    }

    private String figure(@Nullable Double value) {
        return value == null ? "unbounded" : Format.number(value, found.digits());
    }

    Element sentence() {
        String quantity = Format.shortened(asked.of(), 200);
        if (found.value() == null) {
            return Element.of("p.sentence", "No value is known that " + quantity + " exceeds " + asked.rarity() + ".");
        }
        return Element.of(
                "p.sentence",
                (study.result().status() == StudyStatus.CONVERGED ? "The quantity " : "By the latest estimate, ")
                        + quantity + " exceeds "
                        + units.quantity(figure(found.value()), asked.of().strip()) + " " + asked.rarity() + ".");
    }

    Element fact() {
        return Parts.fact(
                "Value exceeded",
                found.value() == null
                        ? "unknown"
                        : units.quantity(figure(found.value()), asked.of().strip()),
                study.result().status().concluded()
                        ? "95%: " + figure(found.interval().get(0)) + " to "
                                + figure(found.interval().get(1))
                        : "");
    }
}
