package io.sysrel.protocol.result;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.protocol.learning.SensitivityRecord;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The derivatives of beta by one name, or their errors. */
public sealed interface Derivatives {
    /** By a constant, which is a bare number in JSON. */
    record OfConstant(@JsonValue Double value) implements Derivatives {}

    /** By an input's mean and standard deviation; null where one is not known, or the input has no such parameter. */
    record OfInput(@Nullable Double mean, @Nullable Double std) implements Derivatives {}

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Derivatives of(JsonNode stored) {
        return stored.isNumber()
                ? new OfConstant(stored.doubleValue())
                : new OfInput(number(stored.path("mean")), number(stored.path("std")));
    }

    private static @Nullable Double number(JsonNode stored) {
        return stored.isNumber() ? Double.valueOf(stored.doubleValue()) : null;
    }

    /** One figure of each sensitivity, by name. A constant whose derivative is not known has null. */
    static Map<String, @Nullable Derivatives> byName(
            List<SensitivityRecord> all, ToDoubleFunction<SensitivityRecord> figure) {
        Map<String, @Nullable Derivatives> byName = new LinkedHashMap<>();
        for (SensitivityRecord one : all) {
            Double value = one.gap() == null ? Double.valueOf(figure.applyAsDouble(one)) : null;
            OfInput before = byName.get(one.name()) instanceof OfInput input ? input : new OfInput(null, null);
            byName.put(
                    one.name(),
                    switch (one.kind()) {
                        case MEAN -> new OfInput(value, before.std());
                        case STD -> new OfInput(before.mean(), value);
                        case CONSTANT -> value == null ? null : new OfConstant(value);
                    });
        }
        return byName;
    }
}
