package io.sysrel.report;

import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.learning.BehaviourRecord;
import io.sysrel.protocol.result.Result;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How each black box was found to behave, and how far out it was tested. */
final class Behaviours {

    private Behaviours() {}

    static Optional<Element> of(Result result, Units units) {
        Map<String, Result.BlackBox> boxes = result.blackBoxes();
        if (boxes == null) {
            return Optional.empty();
        }
        List<List<Element>> rows = new ArrayList<>();
        boxes.forEach((name, box) -> box.outputs()
                .forEach((output, found) -> rows.add(row(units.heading(Signature.label(name, output)), box, found))));
        return Optional.of(Parts.section(
                        "tested",
                        "How far the simulators were tested",
                        "The runs reach so many standard deviations from the median, in both tails of every input and in 95% of all directions."
                                + " A mechanism that begins further out could not have been seen, nor could outliers that are rare enough:"
                                + " the table says how likely those may be, and the interval leaves them out. Noise and rounding count as part of the simulator.")
                .add(Parts.table(
                        "Black boxes",
                        2,
                        List.of(
                                "Output",
                                "Behaviour",
                                "Tails [std]",
                                "Directions [std]",
                                "Unseen mode (Pf)",
                                "Unseen outliers [%]",
                                "Noise (std)",
                                "Rounding (step)"),
                        rows)));
    }

    private static List<Element> row(String name, Result.BlackBox box, Result.Output output) {
        BehaviourRecord.Tested tested = box.tested();
        BehaviourRecord.Unseen unseen = box.unseen();
        return List.of(
                Parts.name(name),
                Element.of("td", output.form().name().toLowerCase(Locale.ROOT)),
                number(tested == null ? null : tested.tails()),
                number(tested == null ? null : tested.directions()),
                number(unseen == null ? null : unseen.mode()),
                number(unseen == null ? null : 100 * unseen.outliers()),
                size(output.noise()),
                size(output.rounding()));
    }

    private static Element size(double found) {
        return found == 0 ? Parts.number("none found") : number(found);
    }

    private static Element number(@Nullable Double value) {
        return Parts.number(Format.number(value, 2));
    }
}
