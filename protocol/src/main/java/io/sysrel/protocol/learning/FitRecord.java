package io.sysrel.protocol.learning;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.emulator.Fit;
import io.sysrel.core.internal.emulator.piecewise.Gate;
import io.sysrel.core.internal.emulator.piecewise.Shape;
import io.sysrel.core.internal.runs.design.Design;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Fit}.
 *
 * @param runs how many completed runs it was fitted to
 * @param pending the places of its design that had no answer then; written only if there were any
 * @param learned the places in its signature of those outputs; written only if list elements may be left out
 */
public record FitRecord(
        String blackBox,
        int runs,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        List<Integer> pending,

        List<Output> outputs,

        @JsonInclude(JsonInclude.Include.NON_NULL) int @Nullable [] learned,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable GateRecord edge) {

    /** One output's fit; {@code surprises} are its standardised residuals. */
    public record Output(
            SurrogateRecord parameters,
            double[] surprises,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            ShapeRecord pieces,

            @Nullable Integer searchedAt) {

        static Output of(Fit.Output output) {
            Shape pieces = output.pieces();
            return new Output(
                    SurrogateRecord.of(output.parameters()),
                    output.residuals(),
                    pieces == null ? null : ShapeRecord.of(pieces),
                    output.searchedAt());
        }

        Fit.Output toCore() {
            return new Fit.Output(
                    parameters.toCore(),
                    pieces == null ? null : pieces.toCore(),
                    searchedAt == null ? 0 : searchedAt,
                    surprises);
        }
    }

    static FitRecord of(Fit fit) {
        Gate edge = fit.edge();
        return new FitRecord(
                fit.blackBox(),
                fit.runs().completed(),
                fit.runs().pending(),
                Lists.map(fit.outputs(), Output::of),
                fit.learned(),
                edge == null ? null : GateRecord.of(edge));
    }

    Fit toCore() {
        return new Fit(
                blackBox,
                new Design.Snapshot(runs, pending == null ? List.of() : pending),
                Lists.map(outputs, Output::toCore),
                learned,
                edge == null ? null : edge.toCore());
    }
}
