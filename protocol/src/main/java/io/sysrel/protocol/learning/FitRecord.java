package io.sysrel.protocol.learning;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.emulator.Fit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Fit}.
 *
 * @param runs how many completed runs it was fitted to
 * @param pending the places of its design that had no answer then; written only if there were any
 */
public record FitRecord(
        String blackBox,
        int runs,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        List<Integer> pending,

        List<Output> outputs) {

    /** One output's fit; {@code surprises} are its standardised residuals. */
    public record Output(SurrogateRecord parameters, double[] surprises) {}

    static FitRecord of(Fit fit) {
        return new FitRecord(
                fit.blackBox(),
                fit.runs().completed(),
                fit.runs().pending(),
                Lists.map(
                        fit.outputs(),
                        output -> new Output(SurrogateRecord.of(output.parameters()), output.residuals())));
    }

    Fit toCore() {
        return new Fit(
                blackBox,
                new Design.Snapshot(runs, pending == null ? List.of() : pending),
                Lists.map(outputs, output -> new Fit.Output(output.parameters().toCore(), output.surprises())));
    }
}
