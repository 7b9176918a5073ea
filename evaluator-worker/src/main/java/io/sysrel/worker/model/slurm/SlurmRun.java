package io.sysrel.worker.model.slurm;

import io.sysrel.worker.model.launch.Ending;
import io.sysrel.worker.model.launch.QueuedRun;
import io.sysrel.worker.model.launch.RunFiles;
import io.sysrel.worker.model.launch.Setback;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.slurm.SlurmQueue.Listed;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One batch job. Slurm ends a job by signalling its processes, which a solver's own status cannot tell from a crash. So
 * the job's state decides, and where the controller does not give that, what Slurm wrote in the job's log.
 */
final class SlurmRun extends QueuedRun<String, Listed> {
    static final String LOG = "slurm.log";

    /** NFS may hide a new file from other machines for a minute. */
    private static final long LONGEST_FILE_DELAY = TimeUnit.SECONDS.toNanos(60);

    /** A job is COMPLETING for a moment, or for hours if its epilog or its node hangs. */
    private static final long LONGEST_COMPLETING = TimeUnit.SECONDS.toNanos(15);

    private static final Ending TIME_LIMIT = new Ending.OverLimit("Slurm ended the job at its time limit");

    private final RunFiles files;
    private final SlurmQueue queue;
    private final List<String> sbatch;
    private @Nullable Listed last;
    private boolean statusSeen;
    private @Nullable Long endedAt;

    /** @param sbatch the command that submits it; empty for a job of an earlier process */
    SlurmRun(RunFiles files, SlurmQueue queue, List<String> sbatch) {
        super(jobName(files), queue.poll());
        this.files = files;
        this.queue = queue;
        this.sbatch = sbatch;
    }

    static String jobName(RunFiles files) {
        return "sysrel-" + files.token();
    }

    @Override
    protected void submit() throws Setback {
        var unused = queue.commands().run(sbatch);
    }

    @Override
    protected boolean hasBegun() {
        return files.pid().isPresent();
    }

    /** Most ends show in a run's own files first. */
    @Override
    protected void beforeLooking() {
        if (!statusSeen && files.status().isPresent()) {
            statusSeen = true;
            queue.poll().expectNews();
        }
    }

    @Override
    protected Optional<Ending> whileListed(Listed listed) {
        last = listed;
        String job = "job " + listed.id();
        return switch (listed.state()) {
            case "COMPLETED", "FAILED" -> byItself(job);
            case "COMPLETING" -> sinceItEnded() < LONGEST_COMPLETING ? Optional.empty() : whileUnlisted();
            case "TIMEOUT" -> Optional.of(TIME_LIMIT);
            case "OUT_OF_MEMORY" -> Optional.of(new Ending.OverLimit("Slurm ended the job at its memory limit"));
            case "PREEMPTED" -> Optional.of(new Ending.Lost(job + " was preempted", true));
            case "NODE_FAIL", "BOOT_FAIL" -> Optional.of(new Ending.Lost("the node of " + job + " failed", true));
            case "CANCELLED" -> Optional.of(new Ending.Lost(job + " was cancelled from outside", false));
            case "DEADLINE" -> Optional.of(new Ending.Lost(job + " could not be run before its deadline", false));
            default -> {
                endedAt = null;
                yield Optional.empty();
            }
        };
    }

    @Override
    protected Optional<Ending> whileUnlisted() {
        boolean told = files.status().isPresent()
                || files.edited().isPresent()
                || files.read(LOG).contains("CANCELLED AT");
        return told || sinceItEnded() >= LONGEST_FILE_DELAY ? Optional.of(byFiles()) : Optional.empty();
    }

    @Override
    protected Optional<Ending> whileUnreachable() {
        return files.finished() ? Optional.of(byFiles()) : Optional.empty();
    }

    private long sinceItEnded() {
        endedAt = endedAt == null ? now() : endedAt;
        return now() - endedAt;
    }

    private Optional<Ending> byItself(String job) {
        Optional<RunFiles.Status> status = files.status();
        if (status.isPresent() || files.edited().isPresent()) {
            // Slurm has not stopped this job, so a signal that did not end its program was the program's own.
            return Optional.of(
                    status.isPresent() && !status.get().stopped()
                            ? new Ending.Exited(status.get().code())
                            : byFiles());
        }
        String log = files.read(LOG);
        return sinceItEnded() < LONGEST_FILE_DELAY
                ? Optional.empty()
                : Optional.of(new Ending.Lost(
                        job + " ended without recording an exit status; the nodes must share "
                                + files.folder().path().getParent()
                                + (log.isBlank() ? "" : ". Its log has " + RunFailure.quote(log)),
                        false));
    }

    private Ending byFiles() {
        String log = files.read(LOG);
        Optional<String> edited = files.edited();
        if (edited.isPresent()) {
            return new Ending.Lost(edited.get() + " was changed while a job waited for its turn", false);
        }
        if (log.contains("DUE TO TIME LIMIT")) {
            return TIME_LIMIT;
        }
        return files.status()
                .filter(status -> !status.signalled() && !log.contains("CANCELLED AT"))
                .<Ending>map(status -> new Ending.Exited(status.code()))
                .orElse(new Ending.Lost("the job " + jobName(files) + " was stopped from outside", true));
    }

    @Override
    protected Optional<String> pending() {
        Listed listed = last;
        if (endedAt != null || statusSeen) {
            return Optional.empty();
        }
        if (listed != null && !Set.of("PENDING", "CONFIGURING", "RUNNING").contains(listed.state())) {
            return Optional.of("Slurm lists it as " + listed.state());
        }
        if (hasBegun() || (listed != null && listed.state().equals("RUNNING"))) {
            return Optional.empty();
        }
        return Optional.of("it is in Slurm's queue"
                + (listed == null || listed.reason().equals("None") ? "" : ", for the reason " + listed.reason()));
    }

    @Override
    public boolean running() {
        return waiting().isEmpty() && endedAt == null && !statusSeen && hasBegun();
    }

    @Override
    public boolean stop() {
        unfollow();
        try {
            var unused = queue.commands().run(List.of("scancel", "--quiet", "--name=" + jobName(files)));
            return true;
        } catch (Setback e) {
            System.getLogger(SlurmRun.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "The job " + jobName(files) + " may still be running: " + e.reason());
            return false;
        }
    }
}
