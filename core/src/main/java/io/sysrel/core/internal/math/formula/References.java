package io.sysrel.core.internal.math.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a formula names, as far as its text tells without knowing what the names stand for.
 *
 * @param names every name that occurs
 * @param values the names that stand alone
 * @param calledByName the models that are read without arguments, and so take the values that their inputs name
 */
public record References(Set<String> names, Set<String> values, Set<String> calledByName, Set<Output> outputs) {
    /** What follows the dot after a model. */
    public record Output(String model, String name) {}

    /** Text from the first sign that no formula has is passed over; parsing it says what is wrong. */
    public static References of(Collection<String> formulas) {
        References found =
                new References(new HashSet<>(), new LinkedHashSet<>(), new LinkedHashSet<>(), new HashSet<>());
        formulas.forEach(formula -> found.add(tokens(formula)));
        return found;
    }

    private static List<Lexer.Token> tokens(String formula) {
        List<Lexer.Token> tokens = new ArrayList<>();
        Lexer lexer = new Lexer(formula);
        try {
            for (Lexer.Token token = lexer.next(); token.kind() != Lexer.Kind.END; token = lexer.next()) {
                tokens.add(token);
            }
            return tokens;
        } catch (FormulaException unreadable) {
            return tokens;
        }
    }

    private void add(List<Lexer.Token> tokens) {
        Deque<String> open = new ArrayDeque<>();
        // The name, or the call, that ends with the token before.
        String owner = "";
        for (int k = 0; k < tokens.size(); k++) {
            Lexer.Token token = tokens.get(k);
            if (token.kind() == Lexer.Kind.NAME) {
                names.add(token.text());
            }
            boolean dotted = k + 1 < tokens.size() && tokens.get(k + 1).is(".");
            boolean called = k + 1 < tokens.size() && tokens.get(k + 1).is("(");
            if (token.is("(")) {
                open.push(owner);
                owner = "";
            } else if (token.is(")")) {
                owner = open.isEmpty() ? "" : open.pop();
            } else if (token.kind() != Lexer.Kind.NAME) {
                owner = token.is(".") ? owner : "";
            } else if (k > 0 && tokens.get(k - 1).is(".")) {
                outputs.add(new Output(owner, token.text()));
            } else {
                owner = token.text();
                if (!called) {
                    (dotted ? calledByName : values).add(owner);
                }
            }
        }
    }
}
