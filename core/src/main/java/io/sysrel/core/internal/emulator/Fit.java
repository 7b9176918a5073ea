package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.emulator.piecewise.Gate;
import io.sysrel.core.internal.emulator.piecewise.Shape;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.Design;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fitted parameters of one black box.
 *
 * @param runs the completed ones that they were fitted to
 * @param outputs one for each output that is learned
 * @param learned which those are, if list elements are left out; null for all that the system reads
 * @param edge between its completed and its crashed runs, if one has been fitted
 */
public record Fit(
        String blackBox,
        Design.Snapshot runs,
        List<Output> outputs,
        int @Nullable [] learned,
        @Nullable Gate edge) {

    /** The places in its signature of the outputs that are learned. */
    int[] learnedOf(BlackBox box) {
        return learned == null ? box.outputs() : learned;
    }

    /** The fit of an output, by its place in the signature; null if it was not learned. */
    @Nullable
    Output of(BlackBox box, int output) {
        int[] own = learnedOf(box);
        int place = own.length == outputs.size() ? Arrays.binarySearch(own, output) : -1;
        return place < 0 ? null : outputs.get(place);
    }

    /**
     * One output's fit.
     *
     * @param parameters those of one smooth function. While the output has pieces they are renewed only by a search.
     * @param pieces null if the output is taken as smooth
     * @param searchedAt the number of runs at the last search for pieces
     * @param residuals the standardised residuals of the latest runs, each predicted before it was learned; oldest first
     */
    public record Output(
            SurrogateParameters parameters, @Nullable Shape pieces, int searchedAt, double[] residuals) {

        static Output of(SurrogateParameters parameters, @Nullable Shape pieces, int searchedAt) {
            return new Output(parameters, pieces, searchedAt, new double[0]);
        }

        Output withResiduals(double[] latest) {
            return new Output(parameters, pieces, searchedAt, latest);
        }

        public Shape shape() {
            return pieces == null ? new Shape.Smooth(parameters) : pieces;
        }
    }
}
