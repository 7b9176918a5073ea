package io.sysrel.core.internal.problem.statement;

import io.sysrel.core.internal.math.formula.References;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.math.probability.InconsistentCorrelations;
import io.sysrel.core.internal.math.probability.Stratified;
import io.sysrel.core.internal.problem.domain.Range;
import io.sysrel.core.internal.problem.domain.SetConstant;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.problem.system.SystemBuilder;
import io.sysrel.core.probability.Copula;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as a file or a program states it. Maps keep their order.
 *
 * @param variables formulas by name, which those after them and the limit states may read
 * @param system null if there is only one limit state
 * @param allowsForSamples whether it is asked what the size of the samples that inputs were fitted to does to Pf
 */
public record Statement(
        Constants constants,
        Map<String, Input> inputs,
        List<Block> dependence,
        List<Model> models,
        Map<String, String> variables,
        List<Margin> limitStates,
        @Nullable String system,
        Map<String, SystemBuilder.Observation> observations,
        boolean allowsForSamples) {

    /** The same with one more limit state, which the system does not read. With no other, that cannot fail. */
    public Statement beside(Margin added) {
        String own = system != null
                ? system
                : limitStates.isEmpty()
                        ? "1"
                        : limitStates.size() == 1 ? limitStates.get(0).name() : null;
        return new Statement(
                constants,
                inputs,
                dependence,
                models,
                variables,
                Stream.concat(limitStates.stream(), Stream.of(added)).toList(),
                own,
                observations,
                allowsForSamples);
    }

    /** A random input, whose parameters may be formulas. */
    public interface Input {
        /** Whether it reads no constant and no other input. */
        boolean fixed();

        /**
         * Its law.
         *
         * @param random the names that vary from sample to sample; it takes any others from the constants
         * @param sampleFactor if not null, a fit allows for its sample, as if that were so many times as large
         */
        Law law(List<String> random, Map<String, Double> constants, @Nullable Double sampleFactor);
    }

    /** An input's marginal, at any values of the random ones that it reads. */
    public interface Law {
        /** Those random ones. */
        List<String> given();

        /** The marginal at these values of them. It throws {@link IllegalArgumentException} if a parameter is then out of range. */
        Marginal marginal(double[] at);

        /** The same with the mean and the standard deviation of one draw raised by so much. */
        Marginal moved(double[] at, double mean, double std);

        /** Whether a draw has a density, and both of those moments. */
        boolean continuous();

        /** The mean of a draw that has no density, if that is one of its parameters. */
        OptionalDouble discreteMean();
    }

    /**
     * Inputs that a copula joins.
     *
     * @param copula from the inputs' marginals
     * @param matched whether it depends on those, as one that is given by Pearson's correlations does
     */
    public record Block(List<String> inputs, Function<JointDistribution, Copula> copula, boolean matched) {
        /** Its copula. A fault's message names the inputs. */
        public Copula joining(JointDistribution alone) {
            try {
                return copula.apply(alone);
            } catch (InconsistentCorrelations e) {
                throw new IllegalArgumentException(e.naming(inputs), e);
            }
        }

        /** The Gaussian copula under which some inputs have these correlations. */
        public static Copula ofPearson(double[][] matrix, List<String> inputs, JointDistribution alone) {
            for (String input : inputs) {
                if (alone.given(alone.names().indexOf(input)).length > 0) {
                    throw new IllegalArgumentException("pearson cannot join " + input
                            + ", whose distribution depends on other inputs; use correlation or spearman instead");
                }
            }
            return Copula.gaussianOfPearson(
                    matrix,
                    inputs.stream()
                            .map(alone.names()::indexOf)
                            .map(alone.marginals()::get)
                            .toList());
        }

        /** The same for rank correlations. Ties lower those by an amount that the conversion to normal scores does not know. */
        public static Copula ofSpearman(double[][] matrix, List<String> inputs, JointDistribution alone) {
            for (String input : inputs) {
                Marginal marginal = alone.marginals().get(alone.names().indexOf(input));
                if (marginal.lower() < marginal.upper() && marginal instanceof Stratified strata && strata.discrete()) {
                    throw new IllegalArgumentException(
                            "spearman cannot join " + input + ", which is discrete; use correlation instead");
                }
            }
            return Copula.gaussianOfSpearman(matrix);
        }
    }

    /**
     * Something that limit states call.
     *
     * @param inside the constants that it reads by itself, and not as its inputs
     * @param cost of a run, relative to other models'; null if that is not stated
     */
    public record Model(
            Signature signature,
            List<String> inside,
            @Nullable Double cost) {}

    /** A limit state. With no formula, it is the one output of the model that has its name. */
    public record Margin(String name, @Nullable String formula) {}

    /**
     * A problem's constants, in order.
     *
     * @param formulas of those that read earlier ones, which must follow when those change
     */
    public record Constants(Map<String, Double> values, Map<String, String> formulas) {
        /** A formula of constants. */
        public static double evaluate(String formula, Map<String, Double> values) {
            return Scope.of(List.of(), values).parse(formula).evaluate();
        }

        /** Some constants, and then all that are formulas of them, however indirectly. */
        public List<String> following(Collection<String> names) {
            List<String> following = new ArrayList<>(names);
            formulas.forEach((other, formula) -> {
                if (!Collections.disjoint(References.of(List.of(formula)).values(), following)
                        && !names.contains(other)) {
                    following.add(other);
                }
            });
            return following;
        }

        /**
         * The values when some constants have others.
         *
         * @throws IllegalArgumentException if one that follows them then has none
         */
        public Map<String, Double> with(Map<String, Double> others) {
            Map<String, Double> changed = new LinkedHashMap<>(values);
            for (String next : following(others.keySet())) {
                Double given = others.get(next);
                double own = given != null ? given : evaluate(Objects.requireNonNull(formulas.get(next)), changed);
                if (!Double.isFinite(own)) {
                    throw new IllegalArgumentException("constants." + next + " is " + own);
                }
                changed.put(next, own);
            }
            return changed;
        }

        /** One of them as a question sets it. */
        public SetConstant set(String name, Range range) {
            return new SetConstant(name, range, Objects.requireNonNull(values.get(name)));
        }
    }
}
