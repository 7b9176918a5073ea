package io.sysrel.system.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.orchestrator.study.Rules;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyStatus;
import io.sysrel.system.simulation.Schedule.Faults;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationIT {
    /** The schedules lose thousands of requests, each of which is logged. A logger that nobody holds forgets its level. */
    private static final Logger LOSSES = Logger.getLogger("io.sysrel.orchestrator.drive.Watchdog");

    static {
        LOSSES.setLevel(Level.OFF);
    }

    /** Of each of the four studies. For more, give -Dsysrel.schedules=N. */
    private static final int SCHEDULES = Integer.getInteger("sysrel.schedules", 500);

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

    private static Event.Opened open(String... overrides) {
        return Rules.open(ProblemReader.readUntrusted(PROBLEM.getBytes(StandardCharsets.UTF_8), List.of(overrides)));
    }

    @ParameterizedTest
    @CsvSource({"models,40", "limit-states,15"})
    void everyScheduleGivesTheSameResult(String learn, int budget) {
        Event.Opened opened = open("analysis.learn=" + learn, "analysis.maxEvaluations=" + budget);
        var roles = new Roles();
        var tally = new Schedule.Tally();
        Result calm = new Schedule(0, new Faults(0, 0, 0), roles::answer, tally).run(opened);
        assertThat(calm.status()).as("%s", calm).isNotEqualTo(StudyStatus.FAILED);
        assertThat(calm.iterations()).isGreaterThan(1);
        assertThat(calm.evaluations().failed()).isPositive();

        for (int seed = 1; seed <= SCHEDULES; seed++) {
            assertThat(new Schedule(seed, WEATHERS.get(seed % WEATHERS.size()), roles::answer, tally).run(opened))
                    .as("schedule %d", seed)
                    .isEqualTo(calm);
        }
        assertThat(roles.distinctSteps()).as("steps that differ in any byte").isEqualTo(3 * calm.iterations());
        assertThat(List.of(tally.duplicates, tally.drops, tally.restarts, tally.fenced, tally.failedProbes))
                .as("faults that struck")
                .allMatch(count -> count > SCHEDULES / 2);
        assertThat(List.of(tally.deleted, tally.deadWorkers)).allMatch(count -> count > SCHEDULES / 3);
    }

    @ParameterizedTest
    @CsvSource({"models,60,CONVERGED", "limit-states,24,BUDGET_EXHAUSTED"})
    void anAsynchronousStudyEndsSoundlyUnderEverySchedule(String learn, int budget, StudyStatus usual) {
        var roles = new Roles();
        var unused = new Schedule(0, new Faults(0, 0, 0), roles::answer, new Schedule.Tally())
                .run(open("analysis.learn=" + learn, "analysis.maxEvaluations=15"));
        Script script = new Script(roles.lastIteration());
        Event.Opened opened =
                open("analysis.learn=" + learn, "analysis.maxEvaluations=" + budget, "analysis.asynchronous=true");
        var tally = new Schedule.Tally();
        Map<StudyStatus, Integer> ends = new EnumMap<>(StudyStatus.class);

        for (int seed = 1; seed <= SCHEDULES; seed++) {
            try {
                Result result = new Schedule(seed, WEATHERS.get(seed % WEATHERS.size()), script, tally).run(opened);
                assertThat(result.status()).as("%s", result.warnings()).isNotEqualTo(StudyStatus.FAILED);
                ends.merge(result.status(), 1, Integer::sum);
            } catch (AssertionError broken) {
                throw new AssertionError("schedule " + seed, broken);
            }
        }

        assertThat(ends).containsKeys(usual, StudyStatus.CANCELLED);
        assertThat(List.of(
                        tally.duplicates,
                        tally.drops,
                        tally.restarts,
                        tally.fenced,
                        tally.deleted,
                        tally.failedProbes,
                        tally.deadWorkers))
                .as("faults that struck")
                .allMatch(count -> count > SCHEDULES / 3);
        assertThat(List.of(tally.deletedUnannounced, tally.twins, tally.abandoned))
                .as("rare turns that were taken")
                .allMatch(count -> count > 0);
    }
}
