package io.sysrel.system.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.orchestrator.journal.Listed;
import io.sysrel.orchestrator.journal.Studies;
import io.sysrel.orchestrator.study.Results;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.message.StudyCancelled;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What must hold at each event of a schedule, whatever its faults. */
final class Invariants {
    private final Set<String> answered = new HashSet<>();
    private final Set<String> requested = new HashSet<>();
    private final Map<Integer, Integer> steps = new HashMap<>();
    /** The runs whose answers no iteration has begun with, and whether an estimate could stand without them. */
    private final Map<String, Boolean> unlearned = new HashMap<>();

    private final Map<String, Event.Need> needs = new HashMap<>();
    private boolean workersTold;
    private boolean deleted;

    /** An entry has counted; {@code before} is the study that it found. */
    void journalled(Study before, Event event) {
        if (event instanceof Event.Added added) {
            added.points().forEach(need -> need.evaluationIds().forEach(id -> needs.put(id, need)));
            assertThat(before.asked() + added.points().size()).as("the budget").isLessThanOrEqualTo(before.budget());
        } else if (event instanceof Event.Planned planned) {
            assertThat(before.asked() + planned.points().size())
                    .as("the budget")
                    .isLessThanOrEqualTo(before.budget());
        } else if (event instanceof Event.Answered answer) {
            assertThat(answered.add(answer.evaluationId()))
                    .as("a run counts once")
                    .isTrue();
            Optional.ofNullable(needs.get(answer.evaluationId()))
                    .ifPresent(
                            need -> unlearned.put(answer.evaluationId(), answer.outputs() != null && !searches(need)));
        } else if (event instanceof Event.Began) {
            assertThat(before.iterating()).as("one iteration at a time").isFalse();
            unlearned.clear();
        } else if (event instanceof Event.Finished finished && finished.status().concluded()) {
            assertThat(unlearned)
                    .as("no crash or check is left out of the estimate")
                    .doesNotContainValue(false);
            before.openJobs().stream()
                    .map(job -> needs.get(job.id()))
                    .filter(Invariants::searches)
                    .forEach(need -> assertThat(answered)
                            .as("a check is waited for, or its twin")
                            .anyMatch(id -> twins(needs.get(id), need)));
        } else if (event instanceof Event.Announced) {
            assertThat(before.openJobs().isEmpty() || workersTold)
                    .as("open jobs are stopped")
                    .isTrue();
        } else if (event instanceof Event.Deleted) {
            assertThat(before.finish())
                    .as("only a study that has ended is deleted")
                    .isPresent();
            deleted = true;
        }
    }

    private static boolean searches(Event.Need need) {
        return need.point().toCore().purpose().searches();
    }

    private static boolean twins(Event.Need one, Event.Need other) {
        return Vectors.distanceSquared(one.point().inputs(), other.point().inputs()) < 0.01;
    }

    /** Says whether this is the first request of its run. */
    boolean requested(Study study, String evaluationId) {
        assertThat(answered).as("a journalled run is not requested again").doesNotContain(evaluationId);
        assertThat(study.finish()).as("nothing is requested after the end").isEmpty();
        boolean first = requested.add(evaluationId);
        Settings settings = study.problem().settings();
        if (settings.asynchronous()) {
            assertThat(requested.stream().filter(id -> !answered.contains(id)))
                    .as("runs in flight")
                    .hasSizeLessThanOrEqualTo(settings.batch());
        }
        return first;
    }

    void published(Message message) {
        workersTold |= message instanceof StudyCancelled;
        if (message instanceof Step step) {
            int bytes = Arrays.hashCode(Json.bytes(step));
            assertThat(steps.computeIfAbsent(step.iteration(), number -> bytes))
                    .as("an iteration that is sent again, even by a new owner, is the same")
                    .isEqualTo(bytes);
        }
    }

    /** What users see of the study, by a state that may just have been replayed or shelved. */
    void shown(Studies studies, String id) {
        assertThat(studies.listed(id).isEmpty()).as("listed unless deleted").isEqualTo(deleted);
        if (studies.listed(id).orElse(null) instanceof Listed.Shelved shelved) {
            assertThat(Json.bytes(shelved.summary().result()))
                    .as("a shelved result")
                    .isEqualTo(Json.bytes(Results.result(studies.get(id).orElseThrow())));
        }
    }
}
