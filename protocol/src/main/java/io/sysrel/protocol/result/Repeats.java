package io.sysrel.protocol.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.sysrel.protocol.format.Json;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The result of {@code --repeat}. */
@JsonPropertyOrder("formatVersion")
public record Repeats(List<Result> runs, Median median) {
    /** Over the runs that have an estimate; null if none has, or where the median is infinite. */
    public record Median(
            @Nullable Double pf,
            @Nullable Double beta,
            @Nullable Double evaluations) {}

    public static Repeats of(List<Result> runs) {
        return new Repeats(
                runs,
                new Median(
                        median(runs, Repeats::pf),
                        median(runs, Repeats::beta),
                        median(runs, run -> run.evaluations().total())));
    }

    @JsonProperty
    public int formatVersion() {
        return Json.FORMAT_VERSION;
    }

    private static double pf(Result run) {
        return run.pf() == null ? Double.NaN : run.pf();
    }

    private static double beta(Result run) {
        return run.beta() == null ? (0.5 - pf(run)) * Double.POSITIVE_INFINITY : run.beta();
    }

    private static @Nullable Double median(List<Result> runs, ToDoubleFunction<Result> figure) {
        double[] sorted = runs.stream()
                .mapToDouble(figure)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        double median =
                sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
        return Double.isFinite(median) ? median : null;
    }
}
