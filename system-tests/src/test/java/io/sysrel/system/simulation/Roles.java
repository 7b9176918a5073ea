package io.sysrel.system.simulation;

import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.learning.ScoredRecord;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.message.Step;
import io.sysrel.sampler.SamplerHandler;
import io.sysrel.surrogate.SurrogateHandler;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The real stateless roles, and a simulator that crashes in one corner. A step's answer is remembered by the step's
 * every byte: that makes a thousand studies cheap, and a step that differs at all still gets an answer of its own.
 */
final class Roles {
    private final Map<ByteBuffer, Step> answers = new HashMap<>();

    /** Each answer comes from a new handler and through JSON, as after a restart. */
    Step answer(Step step) {
        byte[] json = Json.bytes(step);
        return answers.computeIfAbsent(ByteBuffer.wrap(json), key -> {
            Step read = (Step) Json.readVersioned(json, Message.class);
            return read instanceof Step.SurrogatesFitted fitted
                    ? new SamplerHandler().answer(fitted)
                    : new SurrogateHandler().answer(read);
        });
    }

    Scored lastIteration() {
        return answers.values().stream()
                .flatMap(step ->
                        step instanceof Step.CandidatesScored scored ? Stream.of(scored.scored()) : Stream.empty())
                .max(Comparator.comparingInt(ScoredRecord::number))
                .orElseThrow()
                .toCore();
    }

    int distinctSteps() {
        return answers.size();
    }

    static Evaluation answer(Evaluation.Requested request) {
        double x = request.inputs().get("x").number().orElseThrow();
        double y = request.inputs().get("y").number().orElseThrow();
        return x < -2
                ? new Evaluation.Failed(
                        request.studyId(), request.evaluationId(), "1", null, "no convergence", null, false)
                : new Evaluation.Completed(
                        request.studyId(),
                        request.evaluationId(),
                        "1",
                        null,
                        Map.of("a", x + Math.sin(y), "b", y + 0.1 * x * x),
                        100.0);
    }
}
