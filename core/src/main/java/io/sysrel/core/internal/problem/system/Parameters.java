package io.sysrel.core.internal.problem.system;

import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** The numbers in a problem's statement that may be changed, to see what they do to Pf. Only whoever read that statement knows them. */
public interface Parameters {

    /** The problem with one number changed. */
    record Variant(JointDistribution inputs, SystemDefinition system) {}

    /**
     * A constant, or the mean of an input that has no density.
     *
     * @param at empty where a black box hides the number, so that only runs could tell what it does. It throws {@link
     *     IllegalArgumentException} for a value that the problem does not allow.
     */
    record Scalar(String name, boolean constant, double value, DoubleFunction<Optional<Variant>> at) {}

    List<Scalar> scalars();

    /**
     * A continuous input with the mean and the standard deviation of one draw raised by so much, as a function of the values
     * that it is given; empty for any other input, and for one without those moments.
     */
    Optional<Function<double[], Marginal>> moved(int input, double mean, double std);

    /**
     * The inputs where each fit allows for its sample, as if that were so many times as large; empty if that is not asked. It
     * throws {@link IllegalArgumentException} where it cannot be done.
     */
    Optional<DoubleFunction<JointDistribution>> allowingForSamples();
}
