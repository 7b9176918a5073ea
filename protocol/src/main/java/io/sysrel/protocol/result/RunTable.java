package io.sysrel.protocol.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.protocol.learning.Lists;
import io.sysrel.protocol.learning.RunPurpose;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The runs of one model or black-box limit state, in the order of their requests. */
public record RunTable(String name, List<String> inputs, List<String> outputs, List<Row> rows) {

    /** The same with each list as one output: in each run, its element of the largest magnitude. */
    public RunTable withLargestElements() {
        List<Signature.Span> spans = Signature.spans(outputs);
        return new RunTable(
                name,
                inputs,
                Lists.map(spans, Signature.Span::name),
                Lists.map(
                        rows,
                        row -> new Row(
                                row.inputs(),
                                largest(row.outputs(), spans),
                                row.purpose(),
                                row.iteration(),
                                row.error(),
                                row.lost(),
                                row.digest(),
                                row.seconds())));
    }

    /** Its rows but for the lost ones, which say nothing of their points. */
    public List<Row> answered() {
        return rows.stream().filter(row -> !row.lost()).toList();
    }

    /** These runs as a learner takes them. */
    public Design design() {
        return new Design(
                name,
                answered().stream()
                        .map(row -> new Run(
                                row.inputs(),
                                row.purpose().toCore(),
                                row.outputs() == null
                                        ? new Run.Outcome.Crashed("")
                                        : new Run.Outcome.Completed(row.outputs())))
                        .toList());
    }

    private static double @Nullable [] largest(double @Nullable [] values, List<Signature.Span> spans) {
        return values == null
                ? null
                : spans.stream()
                        .mapToDouble(span -> Arrays.stream(values, span.first(), span.first() + span.length())
                                .reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a))
                        .toArray();
    }

    /**
     * One run. A crashed one has an error in place of outputs.
     *
     * @param iteration the first iteration that used it; 0 for a row of {@code data}
     * @param lost whether no worker ever answered
     * @param digest that of the model which made it, if that is known
     * @param seconds how long it took, likewise; for a limit state, its model runs together
     */
    public record Row(
            double[] inputs,
            double @Nullable [] outputs,
            RunPurpose purpose,
            int iteration,
            @Nullable String error,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean lost,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String digest,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double seconds) {}
}
