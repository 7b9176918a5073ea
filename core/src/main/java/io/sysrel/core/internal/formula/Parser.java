package io.sysrel.core.internal.formula;

import io.sysrel.core.internal.formula.Expression.Apply;
import io.sysrel.core.internal.formula.Expression.Constant;
import io.sysrel.core.internal.formula.Lexer.Kind;
import io.sysrel.core.internal.formula.Lexer.Token;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
    private Token token;
    private int depth;

    private Parser(String formula, Scope scope) {
        this.formula = formula;
        this.scope = scope;
        this.lexer = new Lexer(formula);
        this.token = lexer.next();
    }

    /**
     * Parses a formula.
     *
     * @throws FormulaException with the position of the first fault
     */
    public static Expression parse(String formula, Scope scope) {
        if (formula.length() > MAX_LENGTH) {
            throw new FormulaException("a formula may have at most " + MAX_LENGTH + " characters", formula, MAX_LENGTH);
        }
        Parser parser = new Parser(formula, scope);
        Expression expression = parser.comparison();
        if (parser.token.kind() != Kind.END) {
            throw parser.unexpected("an operator");
        }
        return expression;
    }

    /** Every name that occurs in these formulas, whatever it stands for. */
    public static Set<String> names(Collection<String> formulas) {
        Set<String> names = new HashSet<>();
        for (String formula : formulas) {
            Lexer lexer = new Lexer(formula);
            for (Token token = lexer.next(); token.kind() != Kind.END; token = lexer.next()) {
                if (token.kind() == Kind.NAME) {
                    names.add(token.text());
                }
            }
        }
        return names;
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
            result = operand();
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
        if (!token.is("(")) {
            throw unexpected("a number, a name or '('");
        }
        Token open = take();
        Expression inner = comparison();
        close(open);
        return inner;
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
                        + Names.hint(name.text(), scope.values().keySet()),
                name);
    }

    private Expression function(Token name, List<Expression> arguments) {
        Optional<Operator> function = Functions.named(name.text());
        if (function.isEmpty()) {
            List<String> known = new ArrayList<>(scope.models());
            known.addAll(Functions.NAMES);
            String hint = scope.values().containsKey(name.text())
                    ? "; to multiply, write " + name.text() + "*(...)"
                    : Names.hint(name.text(), known);
            throw error("unknown function '" + name.text() + "'" + hint, name);
        }
        Optional<String> objection = Functions.objection(function.get(), arguments);
        if (objection.isPresent()) {
            throw error(name.text() + " " + objection.get(), name);
        }
        return apply(function.get(), arguments);
    }

    private Expression modelOutput(Token name, @Nullable List<Expression> arguments) {
        if (!scope.models().contains(name.text())) {
            throw error("unknown model '" + name.text() + "'" + Names.hint(name.text(), scope.models()), name);
        }
        String output = null;
        if (token.is(".")) {
            take();
            if (token.kind() != Kind.NAME) {
                throw unexpected("the name of an output");
            }
            output = take().text();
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
        if (!token.is(")")) {
            arguments.add(comparison());
            while (token.is(",")) {
                take();
                arguments.add(comparison());
            }
        }
        close(open);
        return arguments;
    }

    private void close(Token open) {
        if (!token.is(")")) {
            throw token.kind() == Kind.END ? error("this '(' is never closed", open) : unexpected("an operator or ')'");
        }
        take();
    }

    private static Expression chain(Operator operator, List<Expression> operands) {
        return operands.size() == 1 ? operands.get(0) : apply(operator, operands);
    }

    private static Expression apply(Operator operator, List<Expression> operands) {
        Apply apply = new Apply(operator, List.copyOf(operands));
        return operands.stream().allMatch(Constant.class::isInstance)
                ? new Constant(Program.of(apply).evaluate(new double[0]))
                : apply;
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
