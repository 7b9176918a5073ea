package io.sysrel.core.internal.math.formula;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a formula into numbers, names and symbols, reading typographic signs as their plain forms. */
final class Lexer {

    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    record Token(Kind kind, String text, int offset) {
        boolean is(String symbol) {
            return kind == Kind.SYMBOL && text.equals(symbol);
        }
    }

    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_\\u2080-\\u2089]*+");
    private static final List<String> SYMBOLS = List.of(
            "**", "<=", ">=", "==", "!=", "+", "-", "*", "/", "^", "<", ">", "(", ")", "[", "]", ",", ".", "≤", "≥",
            "≠");

    private final String formula;
    private final String plain;
    private int offset;

    Lexer(String formula) {
        this.formula = formula;
        this.plain = formula.replaceAll("[\\u2212\\u2010-\\u2013]", "-")
                .replaceAll("[\\u00d7\\u00b7\\u22c5]", "*")
                .replaceAll("[\\p{Z}\\s\\u200b\\ufeff]", " ");
    }

    Token next() {
        while (offset < plain.length() && plain.charAt(offset) == ' ') {
            offset++;
        }
        int start = offset;
        if (start == plain.length()) {
            return new Token(Kind.END, "", start);
        }
        if (advance(NUMBER)) {
            return new Token(Kind.NUMBER, plain.substring(start, offset), start);
        }
        if (advance(NAME)) {
            return new Token(Kind.NAME, plain.substring(start, offset), start);
        }
        if (plain.charAt(start) == '`') {
            offset = plain.indexOf('`', start + 1) + 1;
            if (offset == 0) {
                throw new FormulaException("this ` is never closed", formula, start);
            }
            return new Token(Kind.NAME, formula.substring(start + 1, offset - 1), start);
        }
        for (String symbol : SYMBOLS) {
            if (plain.startsWith(symbol, start)) {
                offset += symbol.length();
                return new Token(Kind.SYMBOL, symbol, start);
            }
        }
        String found = Character.toString(formula.codePointAt(start));
        String hint = switch (found) {
            case "=" -> "; write only the right-hand side, or == to compare";
            case "&", "|" -> "; use min(...) when any failure fails the system, max(...) when all must fail";
            case "²", "³" -> "; write a power as x^2";
            case "{", "}" -> "; use round brackets";
            case ";" -> "; separate arguments with commas";
            default -> "";
        };
        throw new FormulaException("unexpected '" + found + "'" + hint, formula, start);
    }

    private boolean advance(Pattern pattern) {
        Matcher matcher = pattern.matcher(plain).region(offset, plain.length());
        if (!matcher.lookingAt()) {
            return false;
        }
        offset = matcher.end();
        return true;
    }
}
