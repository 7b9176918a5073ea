package io.sysrel.worker.model.launch;

import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One batch job. Slurm ends a job by signalling its processes, which a solver's own status cannot tell from a crash. So
 * the job's state decides, and once the controller has forgotten that, what Slurm wrote in the job's log.
 */
final class SlurmRun implements Launched {
    static final String LOG = "slurm.log";

    private static final long POLL_MILLIS = 200;

    /** Long enough for a controller to restart or fail over. The job is left as it is, to be attached to later. */
    private static final long LONGEST_UNREACHABLE = TimeUnit.MINUTES.toNanos(10);

    /** NFS may hide a new file from other machines for a minute. */
    private static final long LONGEST_FILE_DELAY = TimeUnit.SECONDS.toNanos(60);

    private static final Ending TIME_LIMIT = new Ending.OverLimit("Slurm ended the job at its time limit");

    private final RunFiles files;
    private final SlurmQueue queue;
    private final String name;
    private SlurmQueue.Sighting last = new SlurmQueue.Sighting.NotYet();
    private boolean statusSeen;
    private @Nullable Long endedAt;

    SlurmRun(RunFiles files, SlurmQueue queue) {
        this.files = files;
        this.queue = queue;
        name = jobName(files);
        queue.follow(name);
    }

    static String jobName(RunFiles files) {
        return "sysrel-" + files.token();
    }

    @Override
    public Optional<Ending> poll() throws Outage, InterruptedException {
        Thread.sleep(POLL_MILLIS);
        if (!statusSeen && files.status().isPresent()) {
            statusSeen = true;
            queue.expectNews();
        }
        last = queue.look(name);
        Optional<Ending> ending = Optional.empty();
        if (last instanceof SlurmQueue.Sighting.Listed listed) {
            ending = byState("job " + listed.id(), listed.state());
        } else if (last instanceof SlurmQueue.Sighting.Unlisted) {
            ending = Optional.of(byFiles());
        } else if (last instanceof SlurmQueue.Sighting.Unreachable away) {
            if (files.finished()) {
                ending = Optional.of(byFiles());
            } else if (queue.now() - away.since() > LONGEST_UNREACHABLE) {
                queue.forget(name);
                throw new Outage("Slurm cannot be reached, and the job " + name + " is left as it is: " + away.error());
            }
        }
        ending.ifPresent(over -> queue.forget(name));
        return ending;
    }

    private Optional<Ending> byState(String job, String state) {
        return switch (state) {
            case "COMPLETED", "FAILED" -> byItself(job);
            case "TIMEOUT" -> Optional.of(TIME_LIMIT);
            case "OUT_OF_MEMORY" -> Optional.of(new Ending.OverLimit("Slurm ended the job at its memory limit"));
            case "PREEMPTED" -> Optional.of(new Ending.Lost(job + " was preempted", true));
            case "NODE_FAIL", "BOOT_FAIL" -> Optional.of(new Ending.Lost("the node of " + job + " failed", true));
            case "CANCELLED" -> Optional.of(new Ending.Lost(job + " was cancelled from outside", false));
            case "DEADLINE" -> Optional.of(new Ending.Lost(job + " could not be run before its deadline", false));
            default -> Optional.empty();
        };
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
        endedAt = endedAt == null ? queue.now() : endedAt;
        String log = files.read(LOG);
        return queue.now() - endedAt < LONGEST_FILE_DELAY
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
                .orElse(new Ending.Lost("the job " + name + " was stopped from outside", true));
    }

    @Override
    public boolean running() {
        boolean held = last instanceof SlurmQueue.Sighting.Unreachable
                || (last instanceof SlurmQueue.Sighting.Listed listed
                        && !Set.of("PENDING", "CONFIGURING", "RUNNING").contains(listed.state()));
        return !held && !statusSeen && files.pid().isPresent();
    }

    @Override
    public boolean stop() {
        queue.forget(name);
        try {
            var unused = queue.commands().run(List.of("scancel", "--quiet", "--name=" + name));
            return true;
        } catch (Outage e) {
            System.getLogger(SlurmRun.class.getName())
                    .log(System.Logger.Level.WARNING, "The job " + name + " may still be running: " + e.getMessage());
            return false;
        }
    }
}
