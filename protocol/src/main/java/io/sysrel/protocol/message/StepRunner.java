package io.sysrel.protocol.message;

import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.problem.system.AnalysisException;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.problem.Problem;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs a step on its problem's learner, which it caches, and turns any failure into a message. */
public final class StepRunner {
    private static final int CACHED_PROBLEMS = 32;

    private final Map<ByteBuffer, Learner> learners = new LinkedHashMap<>(CACHED_PROBLEMS, 0.75f, true);
    private final ReadWriteLock heap = new ReentrantReadWriteLock();

    /** The step's answer, or a {@link Step.Failed} that names the activity, such as "fitting the surrogates". */
    public Step answer(Step step, Problem problem, String activity, Function<Learner, Step> work) {
        String error;
        try {
            return withRoom(() -> work.apply(learner(problem)));
        } catch (AnalysisException e) {
            error = String.valueOf(e.getMessage());
        } catch (OutOfMemoryError e) {
            error = "Memory ran out while " + activity + "; raise the heap, as in JAVA_OPTS=-Xmx4g.";
        } catch (RuntimeException | StackOverflowError e) {
            System.getLogger(StepRunner.class.getName()).log(Level.ERROR, "Study " + step.studyId() + " failed", e);
            error = "Internal error while " + activity + ": " + e;
        }
        return new Step.Failed(step.studyId(), step.iteration(), error);
    }

    /** Memory may have run out through another study's step, so a step fails of it only when it runs alone. */
    private Step withRoom(Supplier<Step> work) {
        try {
            return holding(heap.readLock(), work);
        } catch (OutOfMemoryError perhapsAnothers) {
            return holding(heap.writeLock(), work);
        }
    }

    private static Step holding(Lock lock, Supplier<Step> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    private Learner learner(Problem problem) {
        ByteBuffer key = ByteBuffer.wrap(Json.bytes(problem));
        synchronized (learners) {
            Learner cached = learners.get(key);
            if (cached != null) {
                return cached;
            }
        }
        Learner learner = problem.learner();
        synchronized (learners) {
            learners.put(key, learner);
            if (learners.size() > CACHED_PROBLEMS) {
                learners.remove(learners.keySet().iterator().next());
            }
        }
        return learner;
    }
}
