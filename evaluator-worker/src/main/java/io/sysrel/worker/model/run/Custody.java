package io.sysrel.worker.model.run;

import io.sysrel.protocol.journal.RunHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one evaluation's run from being lost or made twice if this process dies. Its handle is stored before it starts,
 * and its files stay as they are until its answer has been stored. One thread uses it, and others may ask
 * why it waits or tell it to leave.
 */
public final class Custody {
    private final RunId id;
    private final Consumer<RunHandle> store;
    private final List<Runnable> tidying = new ArrayList<>();
    private @Nullable RunHandle earlier;
    private @Nullable RunHandle latest;
    private Runnable removal = () -> {};
    private volatile @Nullable String waiting;
    private volatile boolean leaving;

    /**
     * Takes custody.
     *
     * @param earlier of a run that an earlier process launched for this evaluation
     * @param store returns once a handle would survive this process
     */
    public Custody(RunId id, @Nullable RunHandle earlier, Consumer<RunHandle> store) {
        this.id = id;
        this.earlier = earlier;
        this.store = store;
    }

    /** For a run that nobody will look for again. */
    public static Custody none() {
        return new Custody(RunId.unique(), null, handle -> {});
    }

    public RunId id() {
        return id;
    }

    /** The earlier run, the first time that this is called. */
    public Optional<RunHandle> takeEarlier() {
        Optional<RunHandle> taken = Optional.ofNullable(earlier);
        latest = taken.orElse(latest);
        earlier = null;
        return taken;
    }

    /** Whether there is an earlier run that has not been taken. */
    public boolean hasEarlier() {
        return earlier != null;
    }

    public void aboutToLaunch(RunHandle handle) {
        release();
        store.accept(handle);
        latest = handle;
    }

    /** Says that the latest run may still be going, so that a further attempt takes it up and launches no other. */
    public void leftRunning() {
        earlier = latest;
    }

    /** Says which model the latest run has turned out to be of. */
    public void wasMadeWith(String digest) {
        RunHandle run = latest;
        if (run != null) {
            latest = new RunHandle(run.launcher(), run.folder(), run.token(), digest);
        }
    }

    /** The run that was last attached to or launched. */
    public Optional<RunHandle> latest() {
        return Optional.ofNullable(latest);
    }

    public void onceAnswerIsStored(Runnable tidy) {
        tidying.add(tidy);
    }

    /** Keeps an ended run on its cluster until its answer is stored, or a further attempt needs its name. */
    public void keepUntilReleased(Runnable itsRemoval) {
        removal = itsRemoval;
    }

    /** Removes that run from its cluster now. */
    public void release() {
        removal.run();
        removal = () -> {};
    }

    public void waitsBecause(@Nullable String reason) {
        waiting = reason;
    }

    /** Why the run is not getting on, if it waits for a cluster. */
    public Optional<String> waiting() {
        return Optional.ofNullable(waiting);
    }

    /** Says that this process is about to end, and should not wait for a run that another can take up. */
    public void leave() {
        leaving = true;
    }

    public boolean leaving() {
        return leaving;
    }

    public void answerIsStored() {
        release();
        tidying.forEach(Runnable::run);
        tidying.clear();
    }
}
