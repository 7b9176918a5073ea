package io.sysrel.core.internal.runs.design;

import io.sysrel.core.internal.math.numeric.Orthonormal;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.system.BlackBox;
import java.util.stream.Stream;

/** 2d + 1 points, for a surrogate that is fitted by likelihood alone: the centre, a regular simplex, and its mirror image. */
public final class SimplexDesign implements InitialDesign {
    /** The reliability index that the simplex is sized for: a common target in design codes. */
    private static final double REACH = 3.5;

    /** A random direction with less of its length outside the span of the others is drawn again. */
    private static final double NOVELTY = 1e-3;

    @Override
    public int size(BlackBox box) {
        return 2 * box.dimension() + 1;
    }

    @Override
    public Rows<Physical> points(BlackBox box, Seed seed) {
        Rows<Physical> centre = Rows.single(box.inputsAt(new double[box.dimension()], 0));
        return Rows.of(Stream.of(centre, simplex(box, REACH, seed), simplex(box, -REACH, seed))
                .flatMap(Rows::stream)
                .limit(size(box)));
    }

    /**
     * The d + 1 corners of a regular simplex, turned at random. They lie at the radius {@code sqrt(d + reach^2)}, as
     * samples of failure do when its reliability index is {@code |reach|}. No set so small leaves narrower gaps. A
     * negative reach gives the mirror image.
     */
    private static Rows<Physical> simplex(BlackBox box, double reach, Seed seed) {
        int d = box.dimension();
        // The unit vectors of d + 1 dimensions form a regular simplex in the plane across (1, ..., 1).
        Orthonormal basis = new Orthonormal();
        basis.add(Vectors.filled(d + 1, 1), 0);
        for (int k = 0; basis.size() <= d; k++) {
            basis.add(seed.and(k).normals(d + 1), NOVELTY);
        }
        double length = Math.copySign(Math.sqrt((d + reach * reach) * (d + 1) / Math.max(1, d)), reach);
        return Rows.of(d + 1, k -> box.inputsAt(Vectors.of(d, i -> length * basis.vector(i + 1)[k]), k + 1));
    }
}
