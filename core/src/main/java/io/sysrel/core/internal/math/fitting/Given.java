package io.sysrel.core.internal.math.fitting;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The numbers that an input was given by name, and which of them have been used. */
final class Given {
    private final Family family;
    private final Map<String, Double> numbers;
    private final Set<String> used = new LinkedHashSet<>();

    Given(Family family, Map<String, Double> numbers) {
        this.family = family;
        this.numbers = numbers;
    }

    boolean has(String key) {
        return numbers.containsKey(key);
    }

    boolean isZero(String key) {
        return numbers.getOrDefault(key, Double.NaN) == 0;
    }

    double get(String key, double otherwise) {
        used.add(key);
        return numbers.getOrDefault(key, otherwise);
    }

    double get(String key) {
        Double value = numbers.get(key);
        if (value == null) {
            String own = String.join(", ", family.parameters());
            throw new IllegalArgumentException("needs '" + key + "'"
                    + (family.continuous()
                            ? "; " + family.word() + " takes mean or median with std or cov, or quantiles"
                                    + (own.isEmpty() ? "" : ", or its own parameters: " + own)
                            : ""));
        }
        used.add(key);
        return value;
    }

    double positive(String key) {
        if (get(key) <= 0) {
            throw new IllegalArgumentException(key + " must be positive; got " + get(key));
        }
        return get(key);
    }

    /** Refuses a number that would go unused beside the others and these further keys. */
    void requireAllUsed(List<String> further) {
        for (String key : numbers.keySet()) {
            if (!used.contains(key)) {
                throw new IllegalArgumentException(key + " cannot be given together with "
                        + Stream.concat(further.stream(), used.stream().filter(this::has))
                                .distinct()
                                .collect(Collectors.joining(" and ")));
            }
        }
    }
}
