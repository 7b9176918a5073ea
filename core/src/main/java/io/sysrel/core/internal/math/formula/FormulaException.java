package io.sysrel.core.internal.math.formula;

/** A formula that cannot be understood. */
public final class FormulaException extends IllegalArgumentException {

    private static final long serialVersionUID = 1;

    /** How much of the formula is quoted on each side of the fault. */
    private static final int CONTEXT = 30;

    private final int position;

    FormulaException(String rule, String formula, int offset) {
        super(rule + " (at character " + (offset + 1) + " of \"" + excerpt(formula, offset) + "\")");
        this.position = offset + 1;
    }

    /** The character at fault, counted from 1. */
    public int position() {
        return position;
    }

    private static String excerpt(String formula, int offset) {
        int from = Math.max(0, offset - CONTEXT);
        int to = Math.min(formula.length(), offset + CONTEXT);
        return (from > 0 ? "..." : "")
                + formula.substring(from, to).replaceAll("\\p{Cntrl}", " ")
                + (to < formula.length() ? "..." : "");
    }
}
