package io.sysrel.worker.model.launch;

import io.sysrel.worker.model.run.Outage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The states of all the jobs that this process follows, from one {@code squeue} for all of them. */
final class SlurmQueue {
    static final SlurmQueue SHARED = new SlurmQueue(SlurmCommands::onPath, System::nanoTime);

    /** A controller is asked this often at least, and that often at most. Most ends show in a run's own files first. */
    private static final long LONGEST_GAP = TimeUnit.SECONDS.toNanos(10);

    private static final long SHORTEST_GAP = TimeUnit.SECONDS.toNanos(1);

    /** After news the gap grows as the time since, over this, so that a long epilog is not asked about every second. */
    private static final int BACKOFF = 4;

    /** What the controller last said of a job. */
    sealed interface Sighting {
        /** It has not been asked since the job was submitted. */
        record NotYet() implements Sighting {}

        /** It is in a state, which is spelt as by {@code squeue}. */
        record Listed(String id, String state) implements Sighting {}

        /** It ended some minutes ago, or was never submitted. */
        record Unlisted() implements Sighting {}

        /** The controller has not answered since some time. */
        record Unreachable(long since, String error) implements Sighting {}
    }

    private final SlurmCommands commands;
    private final LongSupplier clock;
    private final Map<String, Sighting> jobs = new ConcurrentHashMap<>();
    private final ReentrantLock asking = new ReentrantLock();
    private volatile long newsAt;
    private long askedAt;
    private Sighting.@Nullable Unreachable away;

    /** @param clock in nanoseconds */
    SlurmQueue(SlurmCommands commands, LongSupplier clock) {
        this.commands = commands;
        this.clock = clock;
        askedAt = clock.getAsLong() - LONGEST_GAP;
        newsAt = askedAt;
    }

    SlurmCommands commands() {
        return commands;
    }

    long now() {
        return clock.getAsLong();
    }

    void follow(String name) {
        jobs.put(name, new Sighting.NotYet());
    }

    void forget(String name) {
        jobs.remove(name);
    }

    /** Says that some job has probably ended, so that the controller is asked sooner. */
    void expectNews() {
        newsAt = now();
    }

    /** The latest word on a job. The caller asks the controller for everyone if that is due, and no other waits for it. */
    Sighting look(String name) {
        if (asking.tryLock()) {
            try {
                long gap = Math.max(SHORTEST_GAP, Math.min(LONGEST_GAP, (now() - newsAt) / BACKOFF));
                if (now() - askedAt >= gap) {
                    ask();
                    askedAt = now();
                }
            } finally {
                asking.unlock();
            }
        }
        return jobs.getOrDefault(name, new Sighting.NotYet());
    }

    private void ask() {
        // A job that is submitted while the controller answers may be missing from the answer, so it keeps its old
        // word.
        List<String> names = List.copyOf(jobs.keySet());
        Map<String, Sighting> listed = new HashMap<>();
        Sighting otherwise = new Sighting.Unlisted();
        try {
            commands.run(List.of(
                            "squeue",
                            "--noheader",
                            "--all",
                            "--states=all",
                            "--format=%j %i %T",
                            "--name=" + String.join(",", names)))
                    .lines()
                    .map(line -> line.strip().split(" +", -1))
                    .filter(words -> words.length == 3)
                    .forEach(words -> listed.put(words[0], new Sighting.Listed(words[1], words[2])));
            away = null;
        } catch (Outage e) {
            away = new Sighting.Unreachable(away == null ? now() : away.since(), String.valueOf(e.getMessage()));
            otherwise = away;
        }
        for (String name : names) {
            jobs.replace(name, listed.getOrDefault(name, otherwise));
        }
    }
}
