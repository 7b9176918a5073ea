package io.sysrel.worker.model.slurm;

import io.sysrel.worker.model.launch.Setback;
import io.sysrel.worker.model.launch.SharedPoll;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** A controller, and the one {@code squeue} that tells of all the jobs that this process has there. */
record SlurmQueue(SlurmCommands commands, SharedPoll<String, Listed> poll) {
    static final SlurmQueue SHARED = of(new SlurmCommands.OnPath(), System::nanoTime);

    /** A job as {@code squeue} spells it. */
    record Listed(String id, String state, String reason) {
        /**
         * A submission that timed out may arrive after its repeat. Only one of the two runs the program, and the other
         * waits and then fails at once.
         */
        private int weight() {
            return switch (state) {
                case "FAILED" -> 0;
                case "PENDING" -> 1;
                default -> 2;
            };
        }
    }

    /** @param clock in nanoseconds */
    static SlurmQueue of(SlurmCommands commands, LongSupplier clock) {
        return new SlurmQueue(commands, new SharedPoll<>(names -> ask(commands, names), clock));
    }

    private static Map<String, Listed> ask(SlurmCommands commands, Set<String> names) throws Setback {
        // Only a filter by user is applied by the controller; for any other it sends every job that it has.
        String user = System.getProperty("user.name", "?");
        try {
            return commands.run(List.of(
                            "squeue",
                            "--noheader",
                            "--all",
                            "--states=all",
                            user.equals("?") ? "--me" : "--user=" + user,
                            "--format=%j %i %T %r",
                            "--name=" + String.join(",", names)))
                    .lines()
                    .map(line -> line.strip().split(" +", 4))
                    .filter(words -> words.length >= 3)
                    .collect(Collectors.toMap(
                            words -> words[0],
                            words -> new Listed(words[1], words[2], words.length > 3 ? words[3] : "None"),
                            BinaryOperator.maxBy(Comparator.comparingInt(Listed::weight))));
        } catch (Setback e) {
            // The jobs go on, whatever keeps squeue from listing them.
            throw new Setback(Setback.Kind.UNANSWERED, e.reason());
        }
    }
}
