package io.sysrel.core.internal.emulator.fit;

/** How often and on how many runs hyperparameters are fitted: the cost is cubic, and one more run moves them little. */
final class RefitSchedule {

    /** Of L-BFGS. It starts from the last fit or the prior's centre, and usually ends well before. */
    static final int ITERATIONS = 60;

    /** Up to this size tuning takes milliseconds, and is done after every run; later, after growth by this ratio. */
    private static final int ALWAYS_TUNE = 100;

    private static final double TUNING_GROWTH = 1.04;

    /** Choosing tunes up to ten forms, so it is spaced out sooner and further. */
    private static final int ALWAYS_CHOOSE = 25;

    private static final double CHOOSING_GROWTH = 1.2;

    /** Tuning looks at this many runs at most, unless that leaves fewer than so many for each input. */
    private static final int TUNING_RUNS = 300;

    private static final int TUNING_RUNS_PER_INPUT = 4;

    private RefitSchedule() {}

    /** Whether the kernel is tuned again. */
    static boolean tunes(int size, int tunedAt) {
        return size <= ALWAYS_TUNE || size >= TUNING_GROWTH * tunedAt;
    }

    /** Whether the input space and the warp are chosen again. */
    static boolean chooses(int size, int chosenAt) {
        return size <= ALWAYS_CHOOSE || size >= CHOOSING_GROWTH * chosenAt;
    }

    /** The most runs that tuning looks at. Predictions always use them all. */
    static int tuningSize(int dimension) {
        return Math.max(TUNING_RUNS, TUNING_RUNS_PER_INPUT * dimension);
    }
}
