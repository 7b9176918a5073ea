package io.sysrel.worker.model.slurm;

import io.sysrel.worker.model.launch.ClusterTool;
import io.sysrel.worker.model.launch.Setback;
import java.util.List;
import java.util.regex.Pattern;

/** Runs {@code sbatch}, {@code squeue} and {@code scancel}. */
interface SlurmCommands {

    /** What a command printed. */
    String run(List<String> command) throws Setback;

    /** Those on the PATH. */
    final class OnPath implements SlurmCommands {
        /** A user's defaults, such as SQUEUE_PARTITION, would hide our jobs or send them where squeue does not look. */
        private static final Pattern HIDDEN = Pattern.compile("(SQUEUE|SCANCEL)_.*|SBATCH_(WAIT|ARRAY_INX|CLUSTERS)");

        private static final Pattern SUBMIT_LIMIT =
                Pattern.compile("Submit\\w*Limit|job queue full|temporarily (unable|unavailable|disabled)");

        /** This is said of a job that is too long or too large as well, but then that other limit is named. */
        private static final String SOME_LIMIT = "job submit limit";

        private static final Pattern NAMED_LIMIT = Pattern.compile("\\b(QOS|Assoc)(Max|Min|Grp)");
        private static final Pattern SLOW = Pattern.compile("timed out|Zero Bytes were transmitted|in standby mode");

        private final ClusterTool tool = new ClusterTool(HIDDEN.asMatchPredicate(), this::judge);
        private volatile boolean everAnswered;

        @Override
        public String run(List<String> command) throws Setback {
            String printed = tool.run(command, new byte[0], ClusterTool::text);
            everAnswered = true;
            return printed;
        }

        Setback.Kind judge(String complaint) {
            if (SUBMIT_LIMIT.matcher(complaint).find()
                    || (complaint.contains(SOME_LIMIT)
                            && !NAMED_LIMIT.matcher(complaint).find())) {
                return Setback.Kind.FULL;
            }
            // A controller that has never answered is more likely misconfigured than restarting.
            return SLOW.matcher(complaint).find() || (everAnswered && complaint.contains("Unable to contact"))
                    ? Setback.Kind.UNANSWERED
                    : Setback.Kind.REFUSED;
        }
    }
}
