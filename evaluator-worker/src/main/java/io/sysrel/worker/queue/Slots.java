package io.sysrel.worker.queue;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;

/**
 * A worker's slots, for which its request topics take turns. Without turns, every topic with a queue would fetch a
 * request for each freed slot, and all but one would have to hand theirs back.
 */
final class Slots {
    /** A queued request comes within milliseconds, so a topic that has had none after this long is taken to be empty. */
    private static final Duration TURN = Duration.ofMillis(250);

    private final int count;
    private final Queue<String> waitingTopics = new ArrayDeque<>();
    private final Map<String, Long> turnStarts = new HashMap<>();
    private int busy;

    Slots(int count) {
        this.count = count;
    }

    /** Returns once the topic may fetch a request: a slot is free, and no other topic has a turn at it. */
    synchronized void awaitTurn(String topic) throws InterruptedException {
        turnStarts.remove(topic);
        waitingTopics.add(topic);
        try {
            while (!topic.equals(waitingTopics.peek()) || busy + turnsUnderWay() >= count) {
                wait(TURN.toMillis());
            }
            turnStarts.put(topic, System.nanoTime());
        } finally {
            waitingTopics.remove(topic);
            notifyAll();
        }
    }

    private int turnsUnderWay() {
        turnStarts.values().removeIf(start -> System.nanoTime() - start > TURN.toNanos());
        return turnStarts.size();
    }

    /** Takes a slot for a request that has come. False if another topic's took the last while this one was awaited. */
    synchronized boolean take(String topic) {
        turnStarts.remove(topic);
        if (busy == count) {
            return false;
        }
        busy++;
        return true;
    }

    synchronized void free() {
        busy--;
        notifyAll();
    }

    synchronized int busy() {
        return busy;
    }

    int count() {
        return count;
    }
}
