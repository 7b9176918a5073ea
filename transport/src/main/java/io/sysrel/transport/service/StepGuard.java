package io.sysrel.transport.service;

import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.message.StepAttempt;
import io.sysrel.protocol.message.StepAttempt.Stage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Ends a study whose step keeps killing the process, as by taking more memory than its container has. The step's record would
 * else come back after every restart, and hold up all other studies. Other steps die with it, so a step that has lost a process
 * is next computed alone, and only such deaths count against it.
 */
final class StepGuard {
    /** One death may be chance, and two a bad hour. */
    private static final int MOST_DEATHS_ALONE = 3;

    private final Consumer<StepAttempt> notes;
    private final ReadWriteLock process = new ReentrantReadWriteLock(true);
    private final Set<Key> underWay = ConcurrentHashMap.newKeySet();
    /** The steps that some process has begun and none has ended, with how often that was alone. */
    private final Map<Key, Integer> unended = new ConcurrentHashMap<>();

    private record Key(String studyId, int iteration, String topic) {
        StepAttempt note(Stage stage) {
            return new StepAttempt(studyId, iteration, topic, stage);
        }
    }

    /** {@code notes} returns from the note of a beginning once that would outlive this process. */
    StepGuard(Consumer<StepAttempt> notes) {
        this.notes = notes;
    }

    /** Takes in a note of any process, this one included. */
    void hear(StepAttempt note) {
        Key key = new Key(note.studyId(), note.iteration(), note.topic());
        if (note.stage() == Stage.ENDED) {
            unended.remove(key);
        } else {
            unended.merge(key, note.stage() == Stage.BEGUN_ALONE ? 1 : 0, Integer::sum);
        }
    }

    /** The step's answer; empty if it repeats one that is still being computed here. */
    Optional<Step> answer(String topic, Step step, UnaryOperator<Step> handler) {
        Key key = new Key(step.studyId(), step.iteration(), topic);
        if (!underWay.add(key)) {
            return Optional.empty();
        }
        try {
            Integer deaths = unended.get(key);
            return Optional.of(
                    deaths != null && deaths >= MOST_DEATHS_ALONE
                            ? new Step.Failed(
                                    step.studyId(),
                                    step.iteration(),
                                    "The service that reads " + topic + " died " + deaths
                                            + " times while it computed iteration "
                                            + step.iteration() + " of this study and nothing else. Give it more memory,"
                                            + " with its heap well below the container's limit.")
                            : attempt(key, deaths != null, () -> handler.apply(step)));
        } finally {
            underWay.remove(key);
        }
    }

    private Step attempt(Key key, boolean alone, Supplier<Step> work) {
        Lock lock = alone ? process.writeLock() : process.readLock();
        lock.lock();
        try {
            notes.accept(key.note(alone ? Stage.BEGUN_ALONE : Stage.BEGUN));
            Step answer = work.get();
            notes.accept(key.note(Stage.ENDED));
            return answer;
        } finally {
            lock.unlock();
        }
    }

    /** The notes that clear the steps under way, for a process that is told to stop. A rolling restart is not their doing. */
    List<StepAttempt> acquittals() {
        return underWay.stream().map(key -> key.note(Stage.ENDED)).toList();
    }
}
