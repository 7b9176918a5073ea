package io.sysrel.cli.inspect;

import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.marginal.FitSummary;
import java.util.List;
import java.util.Locale;

/** What {@code check} says of fitted inputs. */
final class FitText {
    private static final int ROWS = 7;

    private FitText() {}

    static String of(FitSummary fit) {
        TextTable table = new TextTable(0);
        table.add(List.of("probability", "measured", "fitted"));
        fit.points(ROWS)
                .forEach(point -> table.add(List.of(
                        Numbers.rounded(point.probability()),
                        TextTable.number(point.measured()),
                        TextTable.number(point.fitted()))));
        return String.format(
                Locale.ROOT,
                "%nFit of %s%n  %s%n%s  The Kolmogorov-Smirnov distance is %.2g. Beyond these values the tails are the family's alone.%n",
                fit.label(),
                fit.describe().replaceAll("\\p{Cc}", " "),
                table,
                fit.distance());
    }
}
