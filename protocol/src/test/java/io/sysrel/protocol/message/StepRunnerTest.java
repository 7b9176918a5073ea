package io.sysrel.protocol.message;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.internal.learning.Learner;
import io.sysrel.protocol.problem.ProblemReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class StepRunnerTest {
    private static final byte[] PROBLEM =
            "{inputs: {x: {distribution: normal, mean: 0, std: 1}}, limitStates: {g: 3 - x}}"
                    .getBytes(StandardCharsets.UTF_8);
    private static final Step ANY_STEP = new Step.Failed("s", 4, "any step");

    private static Step answer(Function<Learner, Step> work) {
        return new StepRunner().answer(ANY_STEP, ProblemReader.readUntrusted(PROBLEM, List.of()), "sampling", work);
    }

    @Test
    void aFailureBecomesAMessageForItsStudy() {
        assertThat(answer(learner -> {
                    throw new ArithmeticException("overflow");
                }))
                .isEqualTo(new Step.Failed(
                        "s", 4, "Internal error while sampling: java.lang.ArithmeticException: overflow"));
    }

    @Test
    void runningOutOfMemoryFailsAStepOnlyIfItDoesSoAgainAlone() {
        var crowded = new AtomicBoolean(true);
        assertThat(answer(learner -> {
                    if (crowded.getAndSet(false)) {
                        throw new OutOfMemoryError();
                    }
                    return ANY_STEP;
                }))
                .isSameAs(ANY_STEP);
        Step failed = answer(learner -> {
            throw new OutOfMemoryError();
        });
        assertThat(((Step.Failed) failed).error()).contains("Memory ran out while sampling");
    }
}
