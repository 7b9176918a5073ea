package io.sysrel.core.internal.surrogate;

/** How often and on how many runs hyperparameters are fitted: the cost is cubic, and one more run moves them little. */
final class Schedule {

    static final int ITERATIONS = 60;

    private Schedule() {}

    /** Whether the kernel is tuned again. */
    static boolean tunes(int size, int tunedAt) {
        return size <= 100 || size >= 1.04 * tunedAt;
    }

    /** Whether the input space and the warp are chosen again. */
    static boolean chooses(int size, int chosenAt) {
        return size <= 25 || size >= 1.2 * chosenAt;
    }

    /** The most runs that tuning looks at. Predictions always use them all. */
    static int tuningSize(int dimension) {
        return Math.max(300, 4 * dimension);
    }
}
