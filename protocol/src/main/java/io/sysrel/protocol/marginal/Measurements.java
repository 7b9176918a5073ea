package io.sysrel.protocol.marginal;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.math.fitting.Family;
import io.sysrel.core.internal.math.fitting.Fit;
import io.sysrel.core.internal.math.fitting.Sample;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values that an input's family is fitted to. They are kept with the problem, which then needs the file no more.
 *
 * @param source the file and the column, in words
 * @param skipped how many of its cells held no number
 * @param counts how often each value was seen; null for once
 * @param sides for each value, 1 or -1 if the true one is only known to lie above or below it; null if all are exact
 * @param recorded the two bounds outside which no value could have been recorded
 * @param zeros the word {@value #APART} if they get a weight of their own
 * @param lowerEnd whether that is fitted too
 * @param predictive whether the input allows for the size of the sample; null if its author has not said
 * @param countLike a column of the file that looks like counts, and was not named as such
 */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
public record Measurements(
        @Nullable String source,
        List<Double> values,
        int skipped,
        @Nullable List<Double> counts,
        @Nullable List<Integer> sides,
        @Nullable List<Parameter> recorded,
        @Nullable String zeros,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Boolean lowerEnd,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Boolean predictive,
        @Nullable String countLike) {
    static final String APART = "apart";

    /** A fit takes up to seconds, and a problem makes its inputs many times over. No entry keeps its measurements alive. */
    private static final Map<Measurements, Map<Key, Fit>> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    private record Key(Family family, Map<String, Double> given) {}

    /** See {@link Fit#Fit}. */
    Fit fitted(Family family, Map<String, Double> given) {
        return KNOWN.computeIfAbsent(this, first -> new ConcurrentHashMap<>())
                .computeIfAbsent(
                        new Key(family, given),
                        key -> new Fit(
                                family, sample(), zeros != null, Objects.requireNonNullElse(lowerEnd, false), given));
    }

    private Sample sample() {
        return Sample.of(
                IntStream.range(0, values.size())
                        .mapToObj(k -> new Sample.Observation(
                                values.get(k) + 0.0,
                                sides == null ? 0 : sides.get(k),
                                counts == null ? 1 : counts.get(k)))
                        .toList(),
                recorded == null ? Double.NEGATIVE_INFINITY : ((Parameter.Fixed) recorded.get(0)).value(),
                recorded == null ? Double.POSITIVE_INFINITY : ((Parameter.Fixed) recorded.get(1)).value());
    }

    boolean allowsForSize() {
        return Objects.requireNonNullElse(predictive, false);
    }
}
