package io.sysrel.core.internal.error;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.rareevent.RareEvent;
import java.util.Objects;

/** How tight a study must be, as the settings mean it. */
public record Goal(Settings settings) {
    /** With neither a tolerance nor an accuracy, a study may settle for an interval of Pf give or take this share. */
    public static final double SUFFICIENT = 0.1;

    /** The interval's half-width is about this many times the misclassified probability, at most. */
    private static final double WIDTH_PER_TOLERANCE = 5;

    /** Under an accuracy, sampling takes 0.4 of the interval's half-width at most, and so a sixth of its square. */
    private static final double ACCURACY_PER_COV = 6.5;

    /** Where runs have become dear, sampling should cost none: at this it takes under 2% of a sufficient interval's square. */
    private static final double SETTLING_COV = 0.005;

    /** However loose the goal, a mode with this share of Pf is searched for. Twice as much would make an answer wrong. */
    private static final double LARGEST_NEGLIGIBLE = 0.1;

    /** To show that a target is met, no mode is searched for that would take less than this share of it. */
    private static final double UNSEEN_OF_TARGET = 0.25;

    /** The probability of a mode that may go unseen while a verdict is sought, and that its interval then takes in. */
    public double unseen() {
        return UNSEEN_OF_TARGET * Objects.requireNonNull(settings.target());
    }

    /** The limit on the misclassified probability, relative to Pf; under an accuracy, the one that goes with that. */
    public double tolerance() {
        Double accuracy = settings.accuracy();
        return accuracy == null ? settings.tolerance() : accuracy / WIDTH_PER_TOLERANCE;
    }

    /** The half-width of the interval that goes with the tolerance, relative to Pf. */
    public double width() {
        return WIDTH_PER_TOLERANCE * tolerance();
    }

    /** The coefficient of variation of the final sampling. */
    public double cov() {
        Double accuracy = settings.accuracy();
        return accuracy == null ? settings.cov() : Math.min(settings.cov(), accuracy / ACCURACY_PER_COV);
    }

    /** That of a study which may settle for a sufficient interval. */
    public double cov(boolean settle) {
        return settle ? Math.min(cov(), SETTLING_COV) : cov();
    }

    /** The share of Pf below which a mode that no run has hinted at is not searched for. */
    public double negligibleMode() {
        return Math.min(LARGEST_NEGLIGIBLE, 2 * width());
    }

    /** The probability that crashed runs may hide without making a study inconclusive. */
    public double hiddenAllowance(double pf) {
        return Math.max(RareEvent.FLOOR, width() * pf / (settings.accuracy() == null ? 1 : 2));
    }
}
