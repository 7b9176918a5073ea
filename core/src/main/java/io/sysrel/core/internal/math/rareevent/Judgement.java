package io.sysrel.core.internal.math.rareevent;

/** What is found at one sample. Only a prediction that is checked against a possible truth can be a false one. */
public enum Judgement {
    SAFE,
    FAILED,
    /** The margin has no value. */
    UNDEFINED,
    /** Predicted safe, but failed in the possible truth. */
    FALSE_SAFE,
    /** Predicted failed, but safe in the possible truth. */
    FALSE_FAILURE;

    public static Judgement of(double margin) {
        return margin > 0 ? SAFE : Double.isNaN(margin) ? UNDEFINED : FAILED;
    }

    /** An undefined truth, such as the root of a value drawn below zero, counts as failed so that it casts doubt. */
    public static Judgement of(double predicted, double possibleTruth) {
        boolean trulySafe = possibleTruth > 0;
        if (predicted > 0) {
            return trulySafe ? SAFE : FALSE_SAFE;
        }
        return Double.isNaN(predicted) ? UNDEFINED : trulySafe ? FALSE_FAILURE : FAILED;
    }

    public boolean misclassified() {
        return this == FALSE_SAFE || this == FALSE_FAILURE;
    }
}
