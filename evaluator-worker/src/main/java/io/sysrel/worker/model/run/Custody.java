package io.sysrel.worker.model.run;

import io.sysrel.protocol.journal.RunHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one evaluation's run from being lost or made twice if this process dies. Its handle is stored before it starts,
 * and its files stay as they are until its answer has been stored. One thread uses it.
 */
public final class Custody {
    private final Consumer<RunHandle> store;
    private final List<Runnable> tidying = new ArrayList<>();
    private @Nullable RunHandle earlier;
    private @Nullable RunHandle latest;

    /**
     * Takes custody.
     *
     * @param earlier of a run that an earlier process launched for this evaluation
     * @param store returns once a handle would survive this process
     */
    public Custody(@Nullable RunHandle earlier, Consumer<RunHandle> store) {
        this.earlier = earlier;
        this.store = store;
    }

    /** For a run that nobody will look for again. */
    public static Custody none() {
        return new Custody(null, handle -> {});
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
        store.accept(handle);
        latest = handle;
    }

    /** Says that the latest run may still be going, so that a further attempt takes it up and launches no other. */
    public void leftRunning() {
        earlier = latest;
    }

    /** The run that was last attached to or launched. */
    public Optional<RunHandle> latest() {
        return Optional.ofNullable(latest);
    }

    public void onceAnswerIsStored(Runnable tidy) {
        tidying.add(tidy);
    }

    public void answerIsStored() {
        tidying.forEach(Runnable::run);
        tidying.clear();
    }
}
