package io.sysrel.worker.model.launch;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The states of all the jobs that this process follows on a cluster, from one question at a time for all of them.
 *
 * @param <K> names a job
 * @param <S> is a job's state
 */
public final class SharedPoll<K, S> {
    /** A cluster is asked this often at least, and that often at most. */
    private static final long LONGEST_GAP = TimeUnit.SECONDS.toNanos(10);

    private static final long SHORTEST_GAP = TimeUnit.SECONDS.toNanos(1);

    /** After news the gap grows as the time since, over this, so that a long wait is not asked about every second. */
    private static final int BACKOFF = 4;

    /** Asks the cluster. One thread at a time calls it. */
    public interface Question<K, S> {
        /** The states of those of these jobs that it knows. */
        Map<K, S> ask(Set<K> jobs) throws Setback;
    }

    /**
     * What the cluster last said of a job.
     *
     * @param state null if it does not know the job, or did not say
     * @param failure why it did not say
     */
    record Observation<S>(@Nullable S state, @Nullable Setback failure) {}

    /** The following of one job from some moment on. An answer to an earlier question says nothing of it. */
    final class Watch {
        private final K job;
        private volatile @Nullable Observation<S> latest;

        private Watch(K job) {
            this.job = job;
        }

        /** Null until there is an answer. The caller asks for everyone if that is due, and no other waits for it. */
        @Nullable
        Observation<S> look() {
            askIfDue();
            return latest;
        }

        void end() {
            watches.remove(this);
        }
    }

    private final Question<K, S> question;
    private final LongSupplier clock;
    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
    private final ReentrantLock asking = new ReentrantLock();
    private volatile long newsAt;
    private long askedAt;

    /** The clock is in nanoseconds. */
    public SharedPoll(Question<K, S> question, LongSupplier clock) {
        this.question = question;
        this.clock = clock;
        askedAt = clock.getAsLong() - LONGEST_GAP;
        newsAt = askedAt;
    }

    long now() {
        return clock.getAsLong();
    }

    Watch watch(K job) {
        Watch watch = new Watch(job);
        watches.add(watch);
        return watch;
    }

    /** Says that some job will probably change soon, so that the cluster is asked sooner. */
    public void expectNews() {
        newsAt = now();
    }

    private void askIfDue() {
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
    }

    private void ask() {
        // A job that is submitted while the cluster answers may be missing from the answer, so it waits for the next.
        List<Watch> asked = List.copyOf(watches);
        try {
            Map<K, S> states =
                    question.ask(asked.stream().map(watch -> watch.job).collect(Collectors.toSet()));
            asked.forEach(watch -> watch.latest = new Observation<>(states.get(watch.job), null));
        } catch (Setback e) {
            asked.forEach(watch -> watch.latest = new Observation<>(null, e));
        }
    }
}
