package io.sysrel.worker.model.kubernetes;

import io.sysrel.protocol.coupling.KubernetesJob;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.model.CommandModel;
import io.sysrel.worker.model.kubernetes.Namespace.Observed;
import io.sysrel.worker.model.launch.Ending;
import io.sysrel.worker.model.launch.QueuedRun;
import io.sysrel.worker.model.launch.RunFiles;
import io.sysrel.worker.model.launch.Setback;
import io.sysrel.worker.model.run.Outage;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One Job. It stays on the cluster until it is {@linkplain #release released}, so any process can collect it. */
final class KubernetesRun extends QueuedRun<JobName, Observed> {
    /** In this time a kubelet tries three times to pull an image. */
    private static final long LONGEST_FAULT = TimeUnit.SECONDS.toNanos(35);

    /** The pod keeps the timeout itself, and then needs time to send its files back. */
    private static final double GRACE_SECONDS = 30;

    /** A log that arrives damaged this often is damaged on its node. */
    private static final int MOST_READINGS = 3;

    private final JobName name;
    private final Namespace namespace;
    private final RunFiles files;
    private final CommandModel model;

    /** Null if the model has been given another kind since the Job was made. */
    private final @Nullable KubernetesJob launcher;

    private Optional<String> modelDigest = Optional.empty();
    private Stage stage = new Stage.Pending("the cluster has not yet reported on its Job", false);
    private long faultlessAt = System.nanoTime();

    /** The uid of the Job whose Secrets are known to exist. */
    private String supplied = "";

    private boolean mayExist;
    private int readings;
    private @Nullable Ending collected;

    /** @param mayExist whether an earlier process may have submitted it */
    KubernetesRun(JobName name, Namespace namespace, RunFiles files, CommandModel model, boolean mayExist) {
        super(name, namespace.poll());
        this.name = name;
        this.namespace = namespace;
        this.files = files;
        this.model = model;
        this.mayExist = mayExist;
        launcher = model.launcher() instanceof KubernetesJob job ? job : null;
    }

    /** If the Job exists, an earlier worker made it for the same request, and it is followed as this one's own. */
    @Override
    protected void submit() throws Setback {
        int parts = new InputArchive(files).parts();
        var unused = namespace.inTurn(() -> {
            if (Thread.currentThread().isInterrupted()) {
                // Hundreds may be waiting for their turn at a Ctrl-C, and each would be made only to be deleted.
                throw new Setback(Setback.Kind.UNANSWERED, "it is being stopped");
            }
            mayExist = true;
            Optional<ApiObject> made = namespace.createJob(Json.bytes(
                    Manifests.job(Objects.requireNonNull(launcher), model.digest(), name, files.token(), parts)));
            try {
                return made.isPresent() && supply(made.get().metadata());
            } catch (Setback e) {
                // It is tried again while the Job is pending.
                return false;
            }
        });
        namespace.poll().expectNews();
    }

    /** A Secret can name its owner only once that exists, so the Job comes first, and its pod waits for these. */
    private boolean supply(ApiObject.Metadata job) throws Setback {
        List<String> secrets = Manifests.secretsOf(job);
        try {
            for (int k = 0; k < secrets.size(); k++) {
                byte[] part = new InputArchive(files).part(k, secrets.size());
                namespace.createSecret(Json.bytes(Manifests.secret(secrets.get(k), name, job.uid(), part)));
            }
        } catch (IOException e) {
            throw new Setback(Setback.Kind.REFUSED, "cannot read the run's input: " + FileErrors.describe(e));
        }
        supplied = job.uid();
        return true;
    }

    @Override
    protected Optional<Ending> whileListed(Observed observed) throws Outage {
        modelDigest = Manifests.modelDigest(observed.job());
        if (!observed.stage().equals(stage)) {
            stage = observed.stage();
            namespace.poll().expectNews();
        }
        if (stage instanceof Stage.Pending pending) {
            return whilePending(observed.job(), pending);
        }
        faultlessAt = now();
        if (stage instanceof Stage.Running) {
            dropRequest();
        }
        if (stage instanceof Stage.Succeeded succeeded) {
            send(() -> collected = namespace.inTurn(() -> collect(succeeded.pod())));
            return Optional.ofNullable(collected);
        }
        return stage instanceof Stage.Over over ? Optional.of(over.ending()) : Optional.empty();
    }

    private Optional<Ending> whilePending(ApiObject.Metadata job, Stage.Pending pending) {
        faultlessAt = pending.faulty() ? faultlessAt : now();
        if (now() - faultlessAt > LONGEST_FAULT) {
            return Optional.of(new Ending.Lost(pending.reason(), false));
        }
        if (launcher == null || !Manifests.madeWith(launcher, model.digest(), job)) {
            // It may be waiting for the very resources that have been corrected since.
            return Optional.of(new Ending.Lost("the Job " + name + " was made with another launcher or model", true));
        }
        try {
            if (!supplied.equals(job.uid())) {
                send(() -> namespace.inTurn(() -> supply(job)));
            }
            return Optional.empty();
        } catch (Outage e) {
            return Optional.of(new Ending.Lost("its input cannot be sent: " + e.getMessage(), false));
        }
    }

    private Ending collect(String pod) throws Setback {
        Results results;
        try {
            results = namespace.readLog(pod, KubernetesJob.COLLECT, log -> Results.read(log, files));
        } catch (Setback e) {
            // The pod or its node may have gone since the poll, which the next one will show.
            boolean denied = e.reason().contains("orbidden");
            throw new Setback(denied ? e.kind() : Setback.Kind.UNANSWERED, e.reason());
        }
        try {
            return results.unpack(model);
        } catch (IOException e) {
            String reason = "the results of the Job " + name + " cannot be read: " + FileErrors.describe(e);
            if (++readings < MOST_READINGS) {
                throw new Setback(Setback.Kind.UNANSWERED, reason);
            }
            return new Ending.Lost(reason, false);
        }
    }

    @Override
    protected Optional<Ending> whileUnlisted() {
        return Optional.of(new Ending.Lost("the Job " + name + " was deleted from outside", false));
    }

    @Override
    protected Optional<String> pending() {
        if (stage instanceof Stage.Stalled stalled) {
            return Optional.of(stalled.reason());
        }
        return stage instanceof Stage.Pending pending ? Optional.of(pending.reason()) : Optional.empty();
    }

    @Override
    public Optional<String> modelDigest() {
        return modelDigest;
    }

    @Override
    public boolean running() {
        return waiting().isEmpty() && stage.equals(new Stage.Running(true));
    }

    @Override
    public double grace() {
        return GRACE_SECONDS;
    }

    /** A Job that has succeeded is left, since it holds a finished run. */
    @Override
    public boolean stop() {
        unfollow();
        return !mayExist || delete("--field-selector=status.successful=0,metadata.name=" + name);
    }

    @Override
    public boolean handOver() {
        unfollow();
        return true;
    }

    @Override
    public void release() {
        delete(name.name());
    }

    private boolean delete(String selector) {
        try {
            return namespace.deleteJobs(selector);
        } catch (Setback e) {
            System.getLogger(KubernetesRun.class.getName())
                    .log(System.Logger.Level.WARNING, "The Job " + name + " is left on the cluster: " + e.reason());
            return false;
        }
    }
}
