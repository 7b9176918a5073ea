package io.sysrel.core.internal.learning.acquisition;

import io.sysrel.core.internal.estimate.posterior.JointPrediction;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.posterior.Subsystem;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;

/**
 * The system's deviation number {@code U_sys = |mean| / standard deviation} over draws from the surrogates (Moustapha et
 * al.; for one limit state it is the U of Echard et al. 2011). The lower it is, the likelier the predicted sign is wrong.
 */
public final class USys {
    /** Stands for the infinite U_sys of a point where nothing is uncertain. */
    public static final double CERTAIN = 1e9;

    /** This many pairs of draws give the deviation to about 6%. */
    private static final int PAIRS = 128;

    private USys() {}

    /** U_sys at complete points. */
    public static double[] at(Posterior posterior, Rows<Standard> points) {
        return at(posterior, points, PAIRS);
    }

    /** U_sys from so many draws and their mirror images. All points share the draws, so that their ranking is not noise. */
    public static double[] at(Posterior posterior, Rows<Standard> points, int pairs) {

        Subsystem system = posterior.system().whole();
        int[] learned = system.learned();
        Seed seed = posterior.analysis().seed("deviation");
        double[] result = new double[points.size()];
        Parallel.blocks(points.size(), (from, to) -> {
            int count = to - from;
            JointPrediction prediction = system.predict(
                    points.range(from, to).columns(posterior.analysis().inputs().dimension()));
            double[] predicted = system.value(prediction.medians());
            // Moments are taken about the prediction, since those about zero would cancel where the variance is tiny.
            double[] mean = new double[count];
            double[] meanSquare = new double[count];
            double[][] errorVariables = new double[posterior.quantities().slotCount()][];
            for (int draw = 0; draw < 2 * pairs; draw++) {
                double[] errors = seed.and(draw / 2).normals(learned.length);
                for (int k = 0; k < learned.length; k++) {
                    errorVariables[learned[k]] = Vectors.filled(count, draw % 2 == 0 ? errors[k] : -errors[k]);
                }
                double[] gap = system.value(prediction.draw(new Columns<>(errorVariables, count)));
                Vectors.add(gap, -1, predicted, count);
                Vectors.add(mean, 0.5 / pairs, gap, count);
                Vectors.addProduct(meanSquare, 0.5 / pairs, gap, gap, count);
            }
            for (int s = 0; s < count; s++) {
                double u = Math.abs(predicted[s] + mean[s]) / Math.sqrt(meanSquare[s] - mean[s] * mean[s]);
                result[from + s] = u < CERTAIN ? u : CERTAIN;
            }
        });
        return result;
    }
}
