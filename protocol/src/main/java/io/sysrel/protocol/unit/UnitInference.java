package io.sysrel.protocol.unit;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.protocol.input.Numbers;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows declared units through formulas, and notes where unlike ones are added or compared. What has no declared unit is
 * taken to suit its place, and so is any product with a plain number, which may be a conversion.
 */
final class UnitInference {
    /** Each formula is written out in the next, so a part is known by its identity and looked at once. */
    private final IdentityHashMap<Expression, Optional<Unit>> known = new IdentityHashMap<>();

    private final IntFunction<Optional<Unit>> ofSlot;
    private final Consumer<String> clashes;

    /** @param clashes is told of each, in words such as "compares kN and MN" */
    UnitInference(IntFunction<Optional<Unit>> ofSlot, Consumer<String> clashes) {
        this.ofSlot = ofSlot;
        this.clashes = clashes;
    }

    /** A unit as it was declared; empty for none. */
    static Optional<Unit> declared(@Nullable String text) {
        return Optional.ofNullable(text).filter(written -> !written.isBlank()).map(UnitReader::read);
    }

    /** The unit of a margin, of which only the sign counts. So its min or max may well join a stress and a length. */
    Optional<Unit> ofMargin(Expression margin) {
        if (margin instanceof Expression.Apply apply
                && List.of(Expression.Operator.MIN, Expression.Operator.MAX, Expression.Operator.AT_LEAST)
                        .contains(apply.operator())) {
            Optional<Unit> unit = known.get(margin);
            if (Objects.isNull(unit)) {
                unit = common(apply.operands().stream().map(this::ofMargin).toList());
                known.put(margin, unit);
            }
            return unit;
        }
        return of(margin);
    }

    Optional<Unit> of(Expression formula) {
        if (!(formula instanceof Expression.Apply apply)) {
            return formula instanceof Expression.Variable variable ? ofSlot.apply(variable.slot()) : Optional.empty();
        }
        Optional<Unit> unit = known.get(formula);
        if (Objects.isNull(unit)) {
            List<Optional<Unit>> operands = new ArrayList<>();
            for (Expression operand : apply.operands()) {
                operands.add(of(operand));
            }
            unit = applied(apply, operands);
            known.put(formula, unit);
        }
        return unit;
    }

    private Optional<Unit> applied(Expression.Apply apply, List<Optional<Unit>> operands) {
        Optional<Unit> first = operands.get(0);
        return switch (apply.operator()) {
            case ADD -> warmed(apply, operands).or(() -> agreed(apply, operands, "adds or subtracts"));
            case SUBTRACT, HYPOT -> agreed(apply, operands, "adds or subtracts");
            case MIN, MAX ->
                agreed(apply, operands, "takes the " + apply.operator().name().toLowerCase(Locale.ROOT) + " of");
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL -> {
                var unused = agreed(apply, operands, "compares");
                yield Optional.of(Unit.ONE);
            }
            case NEGATE, ABS, FLOOR, CEIL, ROUND -> first;
            case MULTIPLY -> combined(operands, Unit::times);
            case DIVIDE -> combined(operands, Unit::over);
            case SQRT -> first.map(unit -> unit.to(0.5));
            case POWER ->
                apply.operands().get(1) instanceof Expression.Constant exponent
                        ? first.map(unit -> unit.to(exponent.value()))
                        : Optional.empty();
            case IF -> common(operands.subList(1, operands.size()));
            default -> Optional.empty();
        };
    }

    /** Kelvin that are added to degrees Celsius can only be a rise. Those that are subtracted may be a temperature. */
    private static Optional<Unit> warmed(Expression.Apply sum, List<Optional<Unit>> operands) {
        List<Unit> units = operands.stream().flatMap(Optional::stream).toList();
        boolean subtracts = sum.operands().stream()
                .anyMatch(
                        term -> term instanceof Expression.Apply part && part.operator() == Expression.Operator.NEGATE);
        return units.stream()
                .filter(unit -> !subtracts && unit.zero() != 0)
                .findFirst()
                .filter(scale -> units.stream().allMatch(unit -> unit.to(1).like(scale.to(1))));
    }

    private static Optional<Unit> combined(List<Optional<Unit>> operands, BinaryOperator<Unit> operator) {
        List<Unit> units = operands.stream().flatMap(Optional::stream).toList();
        boolean ambiguous = units.stream().anyMatch(unit -> unit.powers().containsKey(UnitReader.GRAM_OR_GRAVITY));
        return units.size() < operands.size() || ambiguous
                ? Optional.empty()
                : units.stream().reduce(operator);
    }

    /** The unit that all with a known one have; empty if they differ. */
    private static Optional<Unit> common(List<Optional<Unit>> operands) {
        List<Unit> units = operands.stream().flatMap(Optional::stream).toList();
        return units.stream().findFirst().filter(first -> units.stream().allMatch(first::like));
    }

    private Optional<Unit> agreed(Expression.Apply apply, List<Optional<Unit>> operands, String verb) {
        List<Unit> units = operands.stream().flatMap(Optional::stream).toList();
        units.stream()
                .filter(unit -> !unit.like(units.get(0)))
                .findFirst()
                .ifPresent(other -> clashes.accept(
                        verb + " " + units.get(0).text() + " and " + other.text() + factor(units.get(0), other)));
        // In 1 - S/R, the 1 says that the two are in the same unit.
        if (apply.operands().size() == 2 && apply.operands().contains(new Expression.Constant(1))) {
            IntStream.range(0, 2)
                    .filter(k -> apply.operands().get(k) instanceof Expression.Apply part
                            && part.operator() == Expression.Operator.DIVIDE)
                    .mapToObj(operands::get)
                    .flatMap(Optional::stream)
                    .filter(ratio -> ratio.sameKind(Unit.ONE) && !ratio.like(Unit.ONE))
                    .forEach(ratio ->
                            clashes.accept(verb + " 1 and a ratio of " + ratio.text() + factor(Unit.ONE, ratio)));
        }
        return common(operands);
    }

    private static String factor(Unit one, Unit other) {
        double ratio = Math.max(one.size() / other.size(), other.size() / one.size());
        return one.sameKind(other) && one.zero() == other.zero()
                ? ", which differ by a factor of " + Numbers.rounded(ratio)
                : "";
    }
}
