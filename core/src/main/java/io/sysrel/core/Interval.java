package io.sysrel.core;

/** A closed interval of probabilities. */
public record Interval(double lower, double upper) {

    /** Whether the value lies inside, ends included. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }
}
