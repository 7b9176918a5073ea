package io.sysrel.system.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.orchestrator.study.Rules;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyStatus;
import io.sysrel.system.simulation.Schedule.Faults;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
    private static final int SCHEDULES = 500;
    private static final List<Faults> WEATHERS = List.of(
            new Faults(0.3, 0, 0), new Faults(0.1, 0.15, 0), new Faults(0.1, 0, 0.05), new Faults(0.2, 0.1, 0.03));
    private static final String PROBLEM = """
            inputs:
              x: {distribution: normal, mean: 0, std: 1}
              y: {distribution: normal, mean: 0, std: 1}
            models: {m: {type: remote, inputs: [x, y], outputs: [a, b]}}
            limitStates: {g: 3 - m.a, h: 3 - m.b}
            system: min(g, h)
            analysis: {batch: 3, cov: 0.05, tolerance: 0.05}
            """;

    @ParameterizedTest
    @CsvSource({"models,40", "limit-states,15"})
    void everyScheduleGivesTheSameResult(String learn, int budget) {
        Event.Opened opened = Rules.open(ProblemReader.readUntrusted(
                PROBLEM.getBytes(StandardCharsets.UTF_8),
                List.of("analysis.learn=" + learn, "analysis.maxEvaluations=" + budget)));
        var roles = new Roles();
        var tally = new Schedule.Tally();
        Result calm = new Schedule(0, new Faults(0, 0, 0), roles, tally).run(opened);
        assertThat(calm.status()).as("%s", calm).isNotEqualTo(StudyStatus.FAILED);
        assertThat(calm.iterations()).isGreaterThan(1);
        assertThat(calm.evaluations().failed()).isPositive();

        for (int seed = 1; seed <= SCHEDULES; seed++) {
            assertThat(new Schedule(seed, WEATHERS.get(seed % WEATHERS.size()), roles, tally).run(opened))
                    .as("schedule %d", seed)
                    .isEqualTo(calm);
        }
        assertThat(roles.distinctSteps()).as("steps that differ in any byte").isEqualTo(3 * calm.iterations());
        assertThat(List.of(tally.duplicates, tally.drops, tally.restarts, tally.fenced))
                .as("faults that struck")
                .allMatch(count -> count > SCHEDULES / 2);
    }
}
