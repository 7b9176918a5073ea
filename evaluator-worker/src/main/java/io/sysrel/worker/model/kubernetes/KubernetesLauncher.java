package io.sysrel.worker.model.kubernetes;

import io.sysrel.protocol.coupling.BatchJob;
import io.sysrel.protocol.coupling.KubernetesJob;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.model.CommandModel;
import io.sysrel.worker.model.launch.Launched;
import io.sysrel.worker.model.launch.Launcher;
import io.sysrel.worker.model.launch.RunFiles;
import io.sysrel.worker.model.launch.Setback;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunId;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes each run a Job, through {@code kubectl}. The working folder goes to the pod in Secrets, and what the run wrote
 * comes back into it through the pod's log.
 */
public final class KubernetesLauncher implements Launcher {
    private static final String ADDRESS = "job.json";

    /** Kept with a run's files, so that its Job is found even if the model's launcher has been changed. */
    record Address(Destination destination, JobName job) {}

    private final CommandModel model;
    private @Nullable Destination destination;
    private String sweepFailure = "";

    /** For a model with any other launcher, it can only attach. */
    public KubernetesLauncher(CommandModel model) {
        this.model = model;
    }

    @Override
    public String name() {
        return BatchJob.KUBERNETES;
    }

    @Override
    public boolean sharesFiles() {
        return false;
    }

    private KubernetesJob job() {
        if (model.launcher() instanceof KubernetesJob job) {
            return job;
        }
        throw new IllegalStateException("the model's launcher is not kubernetes");
    }

    private synchronized Destination destination() {
        if (destination == null) {
            destination = Destination.of(job());
        }
        return destination;
    }

    @Override
    public Launched start(Invocation program, RunFiles files, RunId id) throws Outage, IOException {
        new InputArchive(files).pack(PodScripts.solve(program, model), PodScripts.collect(model));
        Address address = new Address(destination(), JobName.of(id));
        Files.write(files.path(ADDRESS), Json.bytes(address));
        return new KubernetesRun(address.job(), Namespace.at(address.destination()), files, model, false).begin();
    }

    @Override
    public Launched attach(RunFiles files) {
        Address address;
        try {
            address = Json.read(files.read(ADDRESS).getBytes(StandardCharsets.UTF_8), Address.class);
        } catch (UnreadableException neverSubmitted) {
            // Like a local run that never began, it is simply lost.
            return Launcher.local().attach(files);
        }
        Namespace namespace = Namespace.at(address.destination());
        namespace.poll().expectNews();
        return new KubernetesRun(address.job(), namespace, files, model, true);
    }

    @Override
    public boolean sweep(Set<String> studies) {
        try {
            Namespace.at(destination())
                    .deleteJobs(JobName.selector(
                            studies.stream().map(JobName::label).toList()));
            return true;
        } catch (Setback e) {
            if (!e.reason().equals(sweepFailure)) {
                System.getLogger(KubernetesLauncher.class.getName())
                        .log(
                                System.Logger.Level.WARNING,
                                "Jobs of ended studies may be left on the cluster: " + e.reason());
            }
            sweepFailure = e.reason();
            return false;
        }
    }
}
