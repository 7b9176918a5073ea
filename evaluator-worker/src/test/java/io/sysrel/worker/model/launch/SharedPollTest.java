package io.sysrel.worker.model.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SharedPollTest {
    private final List<Set<Integer>> questions = new ArrayList<>();
    private long now;

    @Test
    void oneQuestionServesAllJobs() {
        var poll = new SharedPoll<Integer, String>(
                jobs -> {
                    questions.add(jobs);
                    return jobs.stream().collect(Collectors.toMap(job -> job, job -> "pending " + job));
                },
                () -> now);
        var watches = IntStream.range(0, 200).mapToObj(poll::watch).toList();
        now += TimeUnit.MINUTES.toNanos(1);
        for (int second = 0; second < 30; second++) {
            for (int job = 0; job < watches.size(); job++) {
                assertThat(watches.get(job).look().state()).isEqualTo("pending " + job);
            }
            now += TimeUnit.SECONDS.toNanos(1);
        }
        assertThat(questions).hasSize(3).allMatch(jobs -> jobs.size() == 200);
    }

    @Test
    void aJobThatIsSubmittedDuringAQuestionNeitherAsksAnotherNorTakesItsAnswer() {
        var asked = new CompletableFuture<Boolean>();
        var answer = new CompletableFuture<Map<Integer, String>>();
        var poll = new SharedPoll<Integer, String>(
                jobs -> {
                    questions.add(jobs);
                    asked.complete(true);
                    return answer.join();
                },
                () -> now);
        var early = CompletableFuture.supplyAsync(poll.watch(1)::look);
        asked.join();
        now += TimeUnit.MINUTES.toNanos(1);
        var again = poll.watch(1);
        assertThat(again.look()).isNull();
        answer.complete(Map.of(1, "failed"));
        assertThat(early.join().state()).isEqualTo("failed");
        assertThat(again.look()).isNull();
        assertThat(questions).hasSize(1);
    }
}
