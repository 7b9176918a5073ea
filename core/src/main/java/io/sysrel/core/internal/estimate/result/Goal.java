package io.sysrel.core.internal.estimate.result;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import java.util.Objects;

/** How tight a study must be, as the settings mean it. */
public record Goal(Settings settings) {
    /** However a goal is left to the method or loosened, no error of more than this share of Pf is let pass. Twice as much would make an answer wrong. */
    public static final double LOOSEST = 0.1;

    /** The interval's half-width is about this many times the misclassified probability, at most. */
    private static final double WIDTH_PER_TOLERANCE = 5;

    /** Under an accuracy, sampling takes 0.4 of the interval's half-width at most, and so a sixth of its square. */
    private static final double ACCURACY_PER_COV = 6.5;

    /** With no goal given, the half-width that will do grows from zero to the loosest over so many runs chosen to reduce it. */
    private static final double PATIENCE = 30;

    /** The limit on the misclassified probability, relative to Pf; under an accuracy, the one that goes with that. */
    public double tolerance() {
        Double accuracy = settings.accuracy();
        return accuracy == null ? settings.tolerance() : accuracy / WIDTH_PER_TOLERANCE;
    }

    /** The half-width of the interval that goes with the tolerance, relative to Pf. */
    public double width() {
        return WIDTH_PER_TOLERANCE * tolerance();
    }

    /**
     * The half-width at which a study with no goal ends short of its tolerance. It rises as the interval narrows, so the two
     * cross after about the same number of runs whatever the seed.
     *
     * @param slow whether more runs would gain little, as with noise, or none can be made
     */
    public static double sufficientWidth(int enrichments, boolean slow) {
        return LOOSEST * (slow ? 1 : Math.min(1, enrichments / PATIENCE));
    }

    /** The coefficient of variation of the final sampling. */
    public double cov() {
        Double accuracy = settings.accuracy();
        return accuracy == null ? settings.cov() : Math.min(settings.cov(), accuracy / ACCURACY_PER_COV);
    }

    /** The same for a given Pf. One that lies far below the target of a verdict is not worth sampling so finely. */
    public double cov(double pf) {
        return Math.max(cov(), Math.min(LOOSEST, cov() * unseen(pf) / pf));
    }

    /** The share of Pf below which a failure mode is neither searched for nor confirmed. */
    public double negligibleShare() {
        return Math.min(LOOSEST, 2 * width());
    }

    /** The probability of a mode that may go unseen, which drives every check. A verdict weighs it against the target too. */
    public double unseen(double pf) {
        double decisive =
                settings.stop() == Settings.Stop.VERDICT ? Math.max(pf, Objects.requireNonNull(settings.target())) : pf;
        return Math.max(RareEvent.FLOOR, negligibleShare() * decisive);
    }

    /** That of the probability of the observations, by which Pf is divided. With half of the error, it takes a quarter of its square. */
    public Settings forEvidence() {
        Settings own = settings.withoutTarget().withCov(cov() / 2);
        return switch (settings.stop()) {
            case TOLERANCE -> own.withTolerance(tolerance() / 2);
            case ACCURACY -> own.withAccuracy(width() / 2);
            case AUTOMATIC, VERDICT -> own.withAccuracy(LOOSEST / 2);
        };
    }

    /** That of Pf before the observations, for which no run is made. */
    public Settings forPrior() {
        return settings.withoutTarget().withAccuracy(LOOSEST);
    }

    /** The probability that runs with no usable answer may hide without making a study inconclusive. */
    public double hiddenAllowance(double pf) {
        return Math.max(RareEvent.FLOOR, width() * pf / (settings.accuracy() == null ? 1 : 2));
    }
}
