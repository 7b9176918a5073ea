package io.sysrel.protocol.coupling;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.protocol.argument.ArgumentValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Text with placeholders: {@code {{1.25*h}}} for a formula of a model's inputs, or {@code {{h:%12.5E}}} with a format. */
public final class Template {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{([^{}:\\n]{1,300})(?::([^{}\\n]{0,50}))?}}");
    private static final Pattern FORMAT = Pattern.compile("%?([-+ 0]?)([1-9]\\d?)?(?:(?:\\.\\d{1,2})?[eEfgG]|d)");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

    /** How far a formula's arithmetic may leave a whole number, relative to its size. */
    private static final double ROUNDING_ERROR = 1e-9;

    /** @param width of its field; zero for any */
    private record Placeholder(
            String formula, Expression value, @Nullable String format, int width) {}

    private final String text;
    private final List<String> inputs;
    private final Scope scope;

    /** By their text, braces included. */
    private final Map<String, Placeholder> placeholders = new HashMap<>();

    /** @throws IllegalArgumentException for a placeholder with a bad formula or format */
    public Template(String text, List<String> inputs) {
        this.text = text;
        this.inputs = inputs;
        scope = Scope.of(inputs, Map.of());
        PLACEHOLDER
                .matcher(text)
                .results()
                .forEach(found -> placeholders.computeIfAbsent(found.group(), key -> parse(found)));
    }

    private Placeholder parse(MatchResult found) {
        String formula = found.group(1).strip();
        String format = found.group(2) == null ? null : found.group(2).strip();
        Expression value = expression(formula, found);
        if (format == null) {
            return new Placeholder(formula, value, null, 0);
        }
        Matcher parts = FORMAT.matcher(format);
        if (!parts.matches() || (parts.group(2) == null && parts.group(1).matches("[-0]"))) {
            throw new IllegalArgumentException(
                    "the format of " + formula + " must be like %12.5E, %10.3f or %5d; got " + format);
        }
        return new Placeholder(
                formula,
                value,
                format.startsWith("%") ? format : "%" + format,
                parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)));
    }

    private Expression expression(String formula, MatchResult found) {
        // An input's name may hold signs and spaces, so it is looked up before it is parsed.
        if (inputs.contains(formula)) {
            return new Expression.Variable(inputs.indexOf(formula));
        }
        if (NAME.matcher(formula).matches()) {
            throw new IllegalArgumentException(
                    place(found) + ", which is not an input of the model" + Wording.hint(formula, inputs));
        }
        Expression parsed;
        try {
            parsed = scope.parse(formula);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    place(found) + ", which is not a formula of the model's inputs: " + e.getMessage(), e);
        }
        if (parsed instanceof Expression.Constant) {
            throw new IllegalArgumentException(place(found) + ", which reads no input of the model");
        }
        return parsed;
    }

    private String place(MatchResult found) {
        return "line "
                + (1 + text.chars().limit(found.start()).filter(c -> c == '\n').count()) + " has " + found.group();
    }

    /** The inputs that its placeholders read. */
    public Set<String> inputs() {
        return placeholders.values().stream()
                .flatMapToInt(placeholder -> placeholder.value().slots())
                .mapToObj(inputs::get)
                .collect(Collectors.toSet());
    }

    /**
     * The text with its placeholders filled in.
     *
     * @throws IllegalArgumentException for a value that is not finite, or does not suit its format
     */
    public String fill(Map<String, ArgumentValue> values) {
        double[] numbers = inputs.stream()
                .mapToDouble(name -> Optional.ofNullable(values.get(name))
                        .flatMap(ArgumentValue::number)
                        .orElse(Double.NaN))
                .toArray();
        return PLACEHOLDER.matcher(text).replaceAll(found -> {
            Placeholder placeholder = Objects.requireNonNull(placeholders.get(found.group()));
            ArgumentValue named = values.get(placeholder.formula());
            ArgumentValue value = named != null
                    ? named
                    : new ArgumentValue.Real(placeholder.value().evaluate(numbers));
            return Matcher.quoteReplacement(value.written(number -> written(placeholder, number)));
        });
    }

    private static String written(Placeholder placeholder, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(
                    "{{" + placeholder.formula() + "}} is " + value + ", not a finite number");
        }
        String format = placeholder.format();
        String number = format == null
                ? DeckNumbers.of(value)
                : String.format(Locale.ROOT, format, format.endsWith("d") ? whole(placeholder, value) : (Object) value);
        // A value that spills over would shift every later field of a fixed-width deck.
        if (placeholder.width() > 0 && number.length() > placeholder.width()) {
            throw new IllegalArgumentException(
                    placeholder.formula() + " = " + number + " is wider than its format " + format);
        }
        return number;
    }

    /** Rounding would run the model at another point than the one that is recorded, so it is left to the formula. */
    private static BigInteger whole(Placeholder placeholder, double value) {
        double nearest = Math.rint(value);
        if (Math.abs(value - nearest) > ROUNDING_ERROR * Math.max(1, Math.abs(value))) {
            throw new IllegalArgumentException(placeholder.formula() + " = " + value + " is not a whole number, which "
                    + placeholder.format() + " needs; round it in the placeholder, or give vary.discrete");
        }
        return new BigDecimal(nearest).toBigInteger();
    }
}
