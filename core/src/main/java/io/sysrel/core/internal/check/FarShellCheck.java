package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.InitialDesign;
import io.sysrel.core.internal.design.SimplexDesign;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.system.BlackBox;
import java.util.List;

/**
 * Runs in all directions at the distance where failure lies, when that is beyond the initial design. It guards against
 * rare failure in a direction never tried. A flat output gives no hint of a direction, so it gets three times as many,
 * and the first shell at once.
 */
public final class FarShellCheck implements Check {

    /** A simplex that is due once beta has left the one before it well behind; see {@link SimplexDesign#simplex}. */
    private record Shell(double dueFrom, double reach) {}

    /** Each mirrors the one before, to fill its gaps. The last reaches the least probability that is looked for. */
    private static final Shell NEAR = new Shell(4.3, -6);

    private static final Shell FAR = new Shell(7, 9.3);

    @Override
    public void apply(Subject subject, Coverage coverage) {
        BlackBox box = subject.box();
        boolean flat = subject.emulator().flat();
        Seed seed = InitialDesign.seed(subject.analysis(), box);
        for (Shell shell : List.of(NEAR, FAR)) {
            if (subject.beta() > shell.dueFrom() || (flat && shell.equals(NEAR))) {
                SimplexDesign.simplex(box, shell.reach(), seed).stream().forEach(coverage::requireReach);
                if (flat) {
                    SimplexDesign.simplex(box, shell.reach(), seed.and("flat")).stream()
                            .forEach(coverage::requireReach);
                    SimplexDesign.simplex(box, -shell.reach(), seed.and("flat")).stream()
                            .forEach(coverage::requireReach);
                }
            }
        }
    }
}
