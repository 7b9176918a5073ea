package io.sysrel.core;

import io.sysrel.core.internal.math.probability.Stratified;
import io.sysrel.core.internal.problem.statement.Statement;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An input whose marginal is a Java function of some constants and earlier inputs. */
record FunctionInput(List<String> reads, Function<double[], Marginal> distribution) implements Statement.Input {
    @Override
    public boolean fixed() {
        return reads.isEmpty();
    }

    @Override
    public Statement.Law law(List<String> random, Map<String, Double> constants, @Nullable Double sampleFactor) {
        List<String> given = reads.stream().filter(random::contains).toList();
        return new Bound(
                given,
                at -> distribution.apply(reads.stream()
                        .mapToDouble(name -> given.contains(name)
                                ? at[given.indexOf(name)]
                                : Objects.requireNonNull(constants.get(name)))
                        .toArray()));
    }

    private record Bound(List<String> given, Function<double[], Marginal> distribution) implements Statement.Law {
        @Override
        public Marginal marginal(double[] at) {
            return distribution.apply(at);
        }

        /** Its family is not known, so it keeps its shape. */
        @Override
        public Marginal moved(double[] at, double mean, double std) {
            Marginal own = marginal(at);
            return Marginals.withMoments(own, own.mean() + mean, own.std() + std);
        }

        @Override
        public boolean continuous() {
            if (!given.isEmpty()) {
                return true;
            }
            Marginal own = marginal(new double[0]);
            return own.std() > 0
                    && Double.isFinite(own.std())
                    && !(own instanceof Stratified strata && strata.discrete());
        }

        @Override
        public OptionalDouble discreteMean() {
            return OptionalDouble.empty();
        }
    }
}
