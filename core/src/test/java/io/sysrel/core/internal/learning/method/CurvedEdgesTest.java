package io.sysrel.core.internal.learning.method;

import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.probability.Marginals;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Whole studies on a response that jumps close to its limit, at an edge that is tilted and curved. */
class CurvedEdgesTest {
    /**
     * The response is exp(growth u) with u = along . x, and u jumps where u cos(tilt) + v sin(tilt) + bend v^2 passes the edge,
     * with v = across . x. It fails from u = limit on.
     */
    private record Solver(
            double[] along,
            double[] across,
            double growth,
            double limit,
            double edge,
            double tilt,
            double bend,
            double jump) {
        private double edgeAt(double v) {
            return (edge - v * Math.sin(tilt) - bend * v * v) / Math.cos(tilt);
        }

        /** By quadrature over v. */
        double pf() {
            double step = 1e-3;
            return IntStream.rangeClosed(-9000, 9000)
                    .mapToDouble(k -> {
                        double at = edgeAt(k * step);
                        double failing = Math.max(0, tail(limit) - tail(at)) + tail(Math.max(at, limit - jump));
                        return failing * (tail((k - 0.5) * step) - tail((k + 0.5) * step));
                    })
                    .sum();
        }

        Interval study(Settings settings) {
            List<String> inputs = IntStream.rangeClosed(1, along.length)
                    .mapToObj(i -> "x" + i)
                    .toList();
            Study study = Study.of(
                    Collections.nCopies(along.length, Marginals.normal(0, 1)),
                    List.of(new Signature("m0", inputs, List.of("y"))),
                    "g1",
                    Math.exp(growth * limit) + " - m0(" + String.join(", ", inputs) + ")");
            return study.run(settings.withMaxEvaluations(120), run -> {
                        double u = Vectors.dot(along, run.inputs());
                        boolean jumped = u > edgeAt(Vectors.dot(across, run.inputs()));
                        return new double[] {Math.exp(growth * (u + (jumped ? jump : 0)))};
                    })
                    .last()
                    .estimate()
                    .interval();
        }
    }

    /** Failure is a band 0.11 deep before the response unloads, and the first runs all lie well before it or behind it. */
    @Test
    void aThinBandOfFailureBeforeAResponseUnloadsIsNotCalledMet() {
        Solver solver = new Solver(
                new double[] {0.319183, -0.947693},
                new double[] {0.947693, 0.319183},
                0.05,
                3.427,
                3.53935,
                -0.01231,
                0.080638,
                -1.263516);
        double target = solver.pf() / 1.28;
        Interval interval = solver.study(Study.DIRECT.withTarget(target).untilVerdict());
        assertThat(solver.pf()).isBetween(interval.lower(), interval.upper());
        assertThat(interval.lower()).isGreaterThan(target);
    }

    /** Near its design point this edge is nearly that of a switch on the third input, which has half the probability. */
    @Test
    void aCurvedEdgeNearAnAxisIsNotTakenForASwitchOnOneInput() {
        Solver solver = new Solver(
                new double[] {-0.054283, -0.179914, -0.982167, -0.005742},
                new double[] {0.893643, 0.279785, -0.102603, 0.335552},
                0.15,
                3.43668,
                3.351948,
                0.14635,
                0.123326,
                4.639135);
        Interval interval = solver.study(Study.DIRECT);
        assertThat(solver.pf()).isBetween(interval.lower(), interval.upper());
    }
}
