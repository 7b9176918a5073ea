package io.sysrel.transport.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.message.StepAttempt;
import io.sysrel.protocol.message.StepAttempt.Stage;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StepGuardTest {
    private static final Step POISON = new Step.Failed("poison", 4, "");
    private static final Step INNOCENT = new Step.Failed("innocent", 2, "");

    private final List<StepAttempt> topic = new ArrayList<>();

    private static final class Death extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private static Step die(Step step) {
        throw new Death();
    }

    private StepGuard newProcess() {
        StepGuard guard = new StepGuard(topic::add);
        topic.forEach(guard::hear);
        return guard;
    }

    @Test
    void onlyTheStepThatDiesAloneEndsItsStudy() {
        StepGuard first = newProcess();
        assertThatThrownBy(() -> first.answer(
                        "t",
                        INNOCENT,
                        step -> first.answer("t", POISON, StepGuardTest::die).orElseThrow()))
                .isInstanceOf(Death.class);
        for (int death = 1; death <= 3; death++) {
            assertThatThrownBy(() -> newProcess().answer("t", POISON, StepGuardTest::die))
                    .isInstanceOf(Death.class);
        }
        assertThat(topic)
                .extracting(StepAttempt::stage)
                .containsExactly(Stage.BEGUN, Stage.BEGUN, Stage.BEGUN_ALONE, Stage.BEGUN_ALONE, Stage.BEGUN_ALONE);

        assertThat(((Step.Failed) newProcess()
                                .answer("t", POISON, StepGuardTest::die)
                                .orElseThrow())
                        .error())
                .contains("died 3 times", "iteration 4");
        assertThat(newProcess().answer("t", INNOCENT, step -> step)).contains(INNOCENT);
        assertThat(newProcess().answer("another step", POISON, step -> step)).contains(POISON);
    }

    @Test
    void aStepThatIsStoppedAgainAndAgainIsNotBlamed() {
        for (int restart = 1; restart <= 6; restart++) {
            StepGuard guard = newProcess();
            assertThatThrownBy(() -> guard.answer("t", INNOCENT, step -> {
                        topic.addAll(guard.acquittals());
                        return die(step);
                    }))
                    .isInstanceOf(Death.class);
        }
        assertThat(newProcess().answer("t", INNOCENT, step -> step)).contains(INNOCENT);
    }

    @Test
    void aRepeatOfAStepUnderWayIsNotComputed() {
        StepGuard guard = newProcess();
        assertThat(guard.answer(
                        "t",
                        INNOCENT,
                        step -> guard.answer("t", step, StepGuardTest::die).orElse(step)))
                .contains(INNOCENT);
    }
}
