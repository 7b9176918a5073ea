package io.sysrel.protocol.unit;

import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Numbers;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A multiple of a product of powers of base units. A word that is not known, such as "cycle", is a base unit of its own.
 *
 * @param text as it is shown
 * @param zero where its scale begins, in kelvin. Only a bare temperature has one; in a product it is a difference.
 */
record Unit(String text, double size, SortedMap<String, Double> powers, double zero) {
    static final Unit ONE = new Unit("1", 1, new TreeMap<>(), 0);

    /** Sizes and powers that differ by less are the same. */
    private static final double ROUND_OFF = 1e-6;

    private static final Set<String> BASES = Set.of("s", "m", "kg", "K", "A");

    static Unit base(String name) {
        return new Unit(name, 1, new TreeMap<>(Map.of(name, 1.0)), 0);
    }

    Unit times(Unit other) {
        SortedMap<String, Double> product = new TreeMap<>(powers);
        other.powers.forEach((base, power) -> product.merge(base, power, Double::sum));
        product.values().removeIf(power -> Math.abs(power) < ROUND_OFF);
        return new Unit("", size * other.size, product, 0).shownAs(text + "*" + other.text);
    }

    Unit over(Unit other) {
        return times(other.to(-1)).shownAs(text + "/" + other.bracketed());
    }

    Unit to(double exponent) {
        SortedMap<String, Double> raised = new TreeMap<>(powers);
        raised.replaceAll((base, power) -> power * exponent);
        return ONE.times(new Unit("", Math.pow(size, exponent), raised, 0))
                .shownAs(bracketed() + "^" + Numbers.rounded(exponent));
    }

    Unit scaled(double factor) {
        return new Unit(text, factor * size, powers, zero);
    }

    Unit shownAs(String other) {
        // A long formula may repeat a variable many times over.
        return new Unit(
                other.length() > Limits.NAME_LENGTH ? other.substring(0, Limits.NAME_LENGTH) + "..." : other,
                size,
                powers,
                zero);
    }

    private String bracketed() {
        return text.matches("[^ */^]*") ? text : "(" + text + ")";
    }

    /** Whether it measures the same as another, at whatever size. */
    boolean sameKind(Unit other) {
        Set<String> unlike = over(other).powers.keySet();
        // Words that only one of them has beside its known units are a remark, as in "m AOD" and "kN per bolt".
        return unlike.isEmpty()
                || (Collections.disjoint(unlike, BASES)
                        && !Collections.disjoint(powers.keySet(), BASES)
                        && (BASES.containsAll(powers.keySet()) || BASES.containsAll(other.powers.keySet())));
    }

    boolean like(Unit other) {
        return sameKind(other) && Math.abs(size / other.size - 1) < ROUND_OFF && zero == other.zero;
    }
}
