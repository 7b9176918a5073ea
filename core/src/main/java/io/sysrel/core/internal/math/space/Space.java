package io.sysrel.core.internal.math.space;

/**
 * Names a coordinate system, as the type argument of {@link Rows} and {@link Columns}, so that the compiler refuses
 * points of the wrong one. The usual way is {@link Standard} to {@link Scores} to {@link Physical} to {@link Reduced}.
 */
public interface Space {

    /** Independent standard normal variables, written u. The samplers work here. */
    interface Standard extends Space {}

    /** Each input's normal score {@code z = Phi^-1(F(x))}. Unlike u, scores are dependent where the inputs are. */
    interface Scores extends Space {}

    /** The user's units, written x. Simulators are run here. */
    interface Physical extends Space {}

    /** Physical values by slot: the problem's inputs, then the learned quantities. Formulas read these. */
    interface Slots extends Space {}

    /** A surrogate's own dimensionless coordinates, one for each input of its black box. */
    interface Reduced extends Space {}

    /** Where a black box's runs count as near or far: one coordinate for each input that varies, in standard deviations. */
    interface Position extends Space {}
}
