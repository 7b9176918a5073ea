package io.sysrel.core.internal.learning;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.system.Signature;
import io.sysrel.core.internal.system.SystemBuilder;
import io.sysrel.core.internal.system.SystemDefinition;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Small problems for tests, over inputs named x1, x2, ... with limit states g1, g2, ... */
record Study(JointDistribution inputs, SystemDefinition system) {

    static final Settings DIRECT = Settings.of(Settings.Method.ADAPTIVE);
    static final Settings ADAPTIVE = DIRECT.withLearn(Settings.Learn.LIMIT_STATES);
    static final Settings PAPER = Settings.of(Settings.Method.PAPER);

    static final double FOUR_BRANCH_PF = 2.222795e-3;
    static final Study FOUR_BRANCH = normal(
            2,
            "min(g1, g2, g3, g4)",
            "3 + 0.1*(x1 - x2)^2 - (x1 + x2)/sqrt(2)",
            "3 + 0.1*(x1 - x2)^2 + (x1 + x2)/sqrt(2)",
            "x1 - x2 + 7/sqrt(2)",
            "x2 - x1 + 7/sqrt(2)");

    static double tail(double z) {
        return NormalDistribution.of(0, 1).survivalProbability(z);
    }

    static Study normal(int dimension, String system, String... limitStates) {
        return of(Collections.nCopies(dimension, Marginals.normal(0, 1)), List.of(), system, limitStates);
    }

    static Study of(List<Marginal> marginals, List<Signature> models, String system, String... limitStates) {
        JointDistribution.Builder builder = JointDistribution.builder();
        for (int i = 0; i < marginals.size(); i++) {
            builder.input("x" + (i + 1), marginals.get(i));
        }
        JointDistribution inputs = builder.build();
        SystemBuilder definition = new SystemBuilder(inputs.names(), Map.of(), models);
        for (int j = 0; j < limitStates.length; j++) {
            definition.limitState("g" + (j + 1), limitStates[j]);
        }
        return new Study(inputs, definition.build(system));
    }

    Analysis analysis(Settings settings) {
        return Analysis.of(inputs, system, settings);
    }

    /** Runs it with its limit states as the black boxes, if there are any. NaN is a crash. */
    Loop.Outcome run(Settings settings) {
        return run(settings, point -> {
            int index = Integer.parseInt(point.blackBox().substring(1)) - 1;
            double[] x = new double[inputs.dimension()];
            int[] named = system.inputsOf(index);
            for (int k = 0; k < named.length; k++) {
                x[named[k]] = point.inputs()[k];
            }
            double margin = system.margin(index, x, call -> new double[0]);
            return Double.isFinite(margin) ? new double[] {margin} : null;
        });
    }

    Loop.Outcome run(Settings settings, Loop.Evaluator evaluator) {
        return Loop.run(analysis(settings), evaluator, scored -> {});
    }
}
