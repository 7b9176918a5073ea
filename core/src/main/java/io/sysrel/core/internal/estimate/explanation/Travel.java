package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Passed;
import java.util.stream.IntStream;

/**
 * How far a change of the problem moves the arguments of its black boxes, at points on the boundary of failure.
 *
 * @param distance in the standard deviations of the runs' spread, as a root mean square, for the call that moves most
 * @param untested whether it moves one where runs do not spread: along an argument that is fixed or discrete, or across
 *     arguments that are always in step
 */
record Travel(double distance, boolean untested) {
    /** A move is across arguments in step if taking out their correlation makes it so many times longer, as 0.999 does. */
    private static final double IN_STEP = 20;

    /** From points of one problem to as many of another with the same calls. */
    static Travel of(Posterior before, Rows<Physical> from, Posterior after, Rows<Physical> to) {
        double furthest = 0;
        boolean untested = false;
        for (int b = 0; b < before.emulators().size(); b++) {
            BlackBox box = before.layout().boxes().get(b);
            for (int turn = 0;
                    before.layout().affectsSystem(b) && turn < box.passed().size();
                    turn++) {
                double plain = 0;
                double decorrelated = 0;
                for (int s = 0; s < from.size(); s++) {
                    double[] x = before.argumentsAt(box.passed().get(turn).call(), from.get(s));
                    double[] y = after.argumentsAt(
                            after.layout().boxes().get(b).passed().get(turn).call(), to.get(s));
                    untested |= movesFixed(box, turn, x, y);
                    double[] move = Vectors.of(box.dimension(), k -> {
                        int input = box.varying()[k];
                        return box.coordinates().get(input).standardised(y[input])
                                - box.coordinates().get(input).standardised(x[input]);
                    });
                    plain += Vectors.dot(move, move) / from.size();
                    decorrelated += Math.pow(Vectors.norm(box.decorrelated(move)), 2) / from.size();
                }
                untested |= decorrelated > IN_STEP * IN_STEP * plain;
                furthest = Math.max(furthest, Math.sqrt(decorrelated));
            }
        }
        return new Travel(furthest, untested);
    }

    private static boolean movesFixed(BlackBox box, int turn, double[] x, double[] y) {
        Passed passed = box.passed().get(turn);
        return IntStream.range(0, x.length)
                .filter(i -> x[i] != y[i])
                .anyMatch(i -> passed.random(i).isEmpty()
                        || (box.coordinates().get(i).discrete()
                                && passed.marginals()
                                                .get(i)
                                                .fromStandard(passed.marginals()
                                                        .get(i)
                                                        .toStandard(y[i]))
                                        != y[i]));
    }
}
