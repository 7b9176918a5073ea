package io.sysrel.core.internal.math.formula;

import io.sysrel.core.internal.math.formula.Expression.Apply;
import io.sysrel.core.internal.math.formula.Expression.Constant;
import io.sysrel.core.internal.math.formula.Expression.Elements;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.formula.Lexer.Kind;
import io.sysrel.core.internal.math.formula.Lexer.Token;
import io.sysrel.core.internal.math.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a formula by recursive descent. Parts made of constants alone are folded into one. A run of terms or factors
 * becomes one {@code ADD} or {@code MULTIPLY}, taken left to right, so the depth of the result stays small however long
 * the formula is.
 */
public final class Parser {

    /** The longest formula, in characters. */
    public static final int MAX_LENGTH = 1_000_000;

    /** The deepest nesting of brackets, signs, powers and divisions. */
    public static final int MAX_DEPTH = 200;

    private final String formula;
    private final Scope scope;
    private final Lexer lexer;
    private final Growth growth = new Growth();
    private Token token;
    private int depth;

    private Parser(String formula, Scope scope) {
        this.formula = formula;
        this.scope = scope;
        this.lexer = new Lexer(formula);
        this.token = lexer.next();
    }

    /**
     * Parses a formula that must give one number.
     *
     * @throws FormulaException with the position of the first fault
     */
    public static Expression parse(String formula, Scope scope) {
        Expression parsed = parseNumberOrList(formula, scope);
        try {
            return number(parsed, "the formula");
        } catch (IllegalArgumentException list) {
            throw new FormulaException(String.valueOf(list.getMessage()), formula, 0);
        }
    }

    /**
     * A value as one number; a list of one element is that element.
     *
     * @param what names the value in the message
     * @throws IllegalArgumentException for a longer list
     */
    public static Expression number(Expression value, String what) {
        if (value instanceof Elements list && list.items().size() > 1) {
            throw new IllegalArgumentException(
                    what + " is a list of " + list.items().size()
                            + ", where one number is needed; take its min(...), max(...) or sum(...), or one element, as in [1]");
        }
        return value instanceof Elements list ? list.items().get(0) : value;
    }

    /** Parses a formula that may also give a list. */
    public static Expression parseNumberOrList(String formula, Scope scope) {
        if (formula.length() > MAX_LENGTH) {
            throw new FormulaException("a formula may have at most " + MAX_LENGTH + " characters", formula, MAX_LENGTH);
        }
        Parser parser = new Parser(formula, scope);
        Expression expression = parser.comparison();
        if (parser.token.kind() != Kind.END) {
            throw parser.unexpected("an operator");
        }
        return parser.bounded(expression);
    }

    private Expression comparison() {
        Expression left = sum();
        Operator operator = comparator();
        if (operator == null) {
            return left;
        }
        take();
        Expression right = sum();
        if (comparator() != null) {
            throw error("comparisons cannot be chained; multiply them, as in (a < b)*(b < c)", token);
        }
        return apply(operator, List.of(left, right));
    }

    private @Nullable Operator comparator() {
        return switch (token.kind() == Kind.SYMBOL ? token.text() : "") {
            case "<" -> Operator.LESS;
            case "<=", "≤" -> Operator.LESS_OR_EQUAL;
            case ">" -> Operator.GREATER;
            case ">=", "≥" -> Operator.GREATER_OR_EQUAL;
            case "==" -> Operator.EQUAL;
            case "!=", "≠" -> Operator.NOT_EQUAL;
            default -> null;
        };
    }

    private Expression sum() {
        List<Expression> terms = new ArrayList<>(List.of(product()));
        while (token.is("+") || token.is("-")) {
            boolean minus = take().is("-");
            Expression term = product();
            if (minus && terms.size() == 1 && !token.is("+") && !token.is("-")) {
                return apply(Operator.SUBTRACT, List.of(terms.get(0), term));
            }
            terms.add(minus ? apply(Operator.NEGATE, List.of(term)) : term);
        }
        return chain(Operator.ADD, terms);
    }

    private Expression product() {
        int outer = depth;
        List<Expression> factors = new ArrayList<>(List.of(signed()));
        while (token.is("*") || token.is("/")) {
            if (take().is("*")) {
                factors.add(signed());
            } else {
                descend();
                Expression quotient = apply(Operator.DIVIDE, List.of(chain(Operator.MULTIPLY, factors), signed()));
                factors = new ArrayList<>(List.of(quotient));
            }
        }
        depth = outer;
        return chain(Operator.MULTIPLY, factors);
    }

    private Expression signed() {
        descend();
        Expression result;
        if (token.is("-") || token.is("+")) {
            result = take().is("-") ? apply(Operator.NEGATE, List.of(signed())) : signed();
        } else {
            result = indexed(operand());
            if (token.is("^") || token.is("**")) {
                take();
                result = apply(Operator.POWER, List.of(result, signed()));
            }
        }
        depth--;
        return result;
    }

    private Expression operand() {
        if (token.kind() == Kind.NUMBER) {
            double value = Double.parseDouble(token.text());
            if (Double.isInfinite(value)) {
                throw error("this number is too large", token);
            }
            take();
            return new Constant(value);
        }
        if (token.kind() == Kind.NAME) {
            return named(take());
        }
        if (token.is("[")) {
            return list();
        }
        if (!token.is("(")) {
            throw unexpected("a number, a name or '('");
        }
        Token open = take();
        Expression inner = comparison();
        close(open);
        return inner;
    }

    private Expression list() {
        Token open = token;
        List<Expression> items = arguments();
        if (items.isEmpty() || items.stream().anyMatch(Elements.class::isInstance)) {
            throw error("a list must hold at least one number, and no other list", open);
        }
        return new Elements(List.copyOf(items));
    }

    private Expression indexed(Expression value) {
        if (!token.is("[")) {
            return value;
        }
        Token open = take();
        Expression index = comparison();
        close(open);
        if (!(value instanceof Elements list)) {
            throw error("this is one number, not a list with elements", open);
        }
        int size = list.items().size();
        double number = index instanceof Constant constant ? constant.value() : Double.NaN;
        if (!(number >= 1 && number <= size && number == Math.rint(number))) {
            throw error("an element's number must be a whole constant from 1 to " + size, open);
        }
        return list.items().get((int) number - 1);
    }

    private Expression named(Token name) {
        List<Expression> arguments = token.is("(") ? arguments() : null;
        Expression value = scope.values().get(name.text());
        boolean model = scope.models().contains(name.text());
        if (token.is(".") || (model && (arguments != null || value == null))) {
            return modelOutput(name, arguments);
        }
        if (arguments != null) {
            return function(name, arguments);
        }
        if (value != null) {
            return value;
        }
        if (List.of("pi", "PI", "Pi", "π").contains(name.text())) {
            return new Constant(Math.PI);
        }
        throw error(
                "unknown name '" + name.text() + "'"
                        + Wording.hint(name.text(), scope.values().keySet()),
                name);
    }

    private Expression function(Token name, List<Expression> arguments) {
        Optional<Operator> function = Functions.named(name.text());
        if (function.isEmpty()) {
            List<String> known = new ArrayList<>(scope.models());
            known.addAll(Functions.NAMES);
            String hint = scope.values().containsKey(name.text())
                    ? "; to multiply, write " + name.text() + "*(...)"
                    : Wording.hint(name.text(), known);
            throw error("unknown function '" + name.text() + "'" + hint, name);
        }
        List<Expression> operands;
        try {
            operands = Functions.operands(function.get(), arguments);
        } catch (IllegalArgumentException e) {
            throw error(name.text() + " " + e.getMessage(), name);
        }
        return apply(function.get(), operands);
    }

    private Expression modelOutput(Token name, @Nullable List<Expression> arguments) {
        if (!scope.models().contains(name.text())) {
            throw error("unknown model '" + name.text() + "'" + Wording.hint(name.text(), scope.models()), name);
        }
        String output = null;
        if (token.is(".")) {
            take();
            if (token.kind() != Kind.NAME) {
                throw unexpected("the name of an output");
            }
            output = take().text();
        }
        if (arguments != null) {
            arguments.forEach(this::bounded);
        }
        try {
            return scope.call(name.text(), arguments, output);
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()), name);
        }
    }

    private List<Expression> arguments() {
        Token open = take();
        List<Expression> arguments = new ArrayList<>();
        if (!token.is(closing(open))) {
            arguments.add(comparison());
            while (token.is(",")) {
                take();
                arguments.add(comparison());
            }
        }
        close(open);
        return arguments;
    }

    private static String closing(Token open) {
        return open.is("[") ? "]" : ")";
    }

    private void close(Token open) {
        if (!token.is(closing(open))) {
            throw token.kind() == Kind.END
                    ? error("this '" + open.text() + "' is never closed", open)
                    : unexpected("an operator or '" + closing(open) + "'");
        }
        take();
    }

    private Expression chain(Operator operator, List<Expression> operands) {
        return operands.size() == 1 ? operands.get(0) : apply(operator, operands);
    }

    /** Applies the operator to each element if any operand is a list. */
    private Expression apply(Operator operator, List<Expression> operands) {
        int[] lengths = operands.stream()
                .mapToInt(operand ->
                        operand instanceof Elements list ? list.items().size() : 0)
                .filter(length -> length > 0)
                .distinct()
                .toArray();
        if (lengths.length > 1) {
            throw error("lists of " + lengths[0] + " and " + lengths[1] + " elements cannot be combined", token);
        }
        if (!growth.allows(lengths.length == 0 ? operands.size() - 1 : (long) lengths[0] * operands.size())) {
            throw tooLarge();
        }
        if (lengths.length == 0) {
            return applyToNumbers(operator, operands);
        }
        IntFunction<List<Expression>> at = k -> operands.stream()
                .map(operand -> operand instanceof Elements list ? list.items().get(k) : operand)
                .toList();
        return new Elements(IntStream.range(0, lengths[0])
                .mapToObj(k -> applyToNumbers(operator, at.apply(k)))
                .toList());
    }

    private Expression bounded(Expression expression) {
        if (!growth.allows(expression)) {
            throw tooLarge();
        }
        return expression;
    }

    private FormulaException tooLarge() {
        return error(
                "with its lists and variables written out, a formula may have at most " + Growth.MOST_TERMS
                        + " terms, nested " + Growth.DEEPEST + " deep",
                token);
    }

    private static Expression applyToNumbers(Operator operator, List<Expression> operands) {
        Apply apply = new Apply(operator, List.copyOf(operands));
        return operands.stream().allMatch(Constant.class::isInstance) ? new Constant(apply.evaluate()) : apply;
    }

    private void descend() {
        if (++depth > MAX_DEPTH) {
            throw error("a formula may be nested at most " + MAX_DEPTH + " deep", token);
        }
    }

    private Token take() {
        Token taken = token;
        token = lexer.next();
        return taken;
    }

    private FormulaException unexpected(String expected) {
        String found = token.kind() == Kind.END ? "the end" : "'" + token.text() + "'";
        String hint = token.is(",") ? "; write decimals with a point" : "";
        return error("expected " + expected + " but found " + found + hint, token);
    }

    private FormulaException error(String rule, Token at) {
        return new FormulaException(rule, formula, at.offset());
    }
}
