package io.sysrel.worker.model.kubernetes;

import io.sysrel.protocol.coupling.KubernetesJob;
import io.sysrel.worker.model.kubernetes.ApiObject.Container;
import io.sysrel.worker.model.kubernetes.ApiObject.Detail;
import io.sysrel.worker.model.launch.Ending;
import io.sysrel.worker.model.run.RunFailure;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How far a Job has come, as its own status and its pod's tell. */
sealed interface Stage {

    /**
     * Its solver has not started.
     *
     * @param faulty whether a container cannot be made, which may pass, as when a registry is busy
     */
    record Pending(String reason, boolean faulty) implements Stage {}

    /** Its solver has started. Once that has ended, the pod still has its results to send. */
    record Running(boolean solving) implements Stage {}

    /** Its solver has ended, and the container that sends the results cannot start. The pod has the only copy of them. */
    record Stalled(String reason) implements Stage {}

    /** Its results are in the log of this pod. */
    record Succeeded(String pod) implements Stage {}

    /** It has ended, or never will, and has nothing to collect. */
    record Over(Ending ending) implements Stage {}

    /** A warning of the Job controller that no waiting will cure. It goes on trying all the same. */
    Pattern NEVER_ADMITTED = Pattern.compile("violates PodSecurity|must specify|usage per (Container|Pod)|is invalid");

    /** What a kubelet or a registry says of an image that is not there, or not for us. */
    Pattern NO_SUCH_IMAGE = Pattern.compile(
            "(?i)InvalidImageName|ErrImageNeverPull|not found|manifest unknown|denied|unauthorized|no match for platform");

    /** A container that waits for one of these reasons has nothing wrong with it. */
    Set<String> STARTING = Set.of("", "ContainerCreating", "PodInitializing");

    /** A container that is killed has this status plus the signal's number, and one that cannot start has just this. */
    int SIGNALLED = 128;

    /** The warning is the latest that was recorded of the pod, or of the Job while it has none. It may be empty. */
    static Stage of(ApiObject job, @Nullable ApiObject pod, String warning) {
        String name = "the Job " + job.metadata().name();
        if (job.beingDeleted()) {
            return lost(name + " was deleted from outside", false);
        }
        if (pod == null) {
            return withoutPod(job, name, warning);
        }
        String phase = pod.status().phase();
        if (phase.equals("Succeeded")) {
            return new Succeeded(pod.metadata().name());
        }
        // A pod on a node that has vanished is being deleted until that node returns.
        return phase.equals("Failed") || pod.beingDeleted() ? failed(pod, "the pod of " + name) : alive(pod, warning);
    }

    private static Stage withoutPod(ApiObject job, String name, String warning) {
        Optional<ApiObject.Condition> failed = job.condition("Failed", true);
        if (failed.isPresent() || job.condition("Complete", true).isPresent()) {
            boolean disrupted = failed.filter(why -> why.reason().equals("PodFailurePolicy"))
                    .isPresent();
            return lost("the pod of " + name + (disrupted ? " was evicted" : " was deleted"), true);
        }
        String cause = warning.replaceFirst("^Error creating: (pods \"[^\"]*\" is forbidden: )?", "");
        if (NEVER_ADMITTED.matcher(cause).find()) {
            return lost("Kubernetes refuses the pod of " + name + ": " + RunFailure.quote(cause), false);
        }
        return job.condition("Suspended", true).isPresent()
                ? new Pending("its Job is suspended", false)
                : new Pending("its Job has no pod yet" + told(cause), false);
    }

    private static Stage failed(ApiObject pod, String name) {
        Optional<ApiObject.Condition> disruption = pod.condition("DisruptionTarget", true);
        if (disruption.isPresent() || pod.status().reason().equals("Evicted")) {
            String why = disruption
                    .map(ApiObject.Condition::message)
                    .orElse(pod.status().message());
            return lost(name + " was evicted" + told(why), true);
        }
        for (Container container : pod.containers()) {
            Detail end = container.state().terminated();
            boolean outOfMemory = end != null && end.reason().equals("OOMKilled");
            if (outOfMemory && container.name().equals(KubernetesJob.SOLVER)) {
                return new Over(new Ending.OverLimit("it ran out of memory, and Kubernetes ended it (OOMKilled)"));
            }
            if (end != null && end.exitCode() != 0 && !pod.beingDeleted()) {
                return lost(
                        "the container " + container.name() + " in " + name + " ended with status " + end.exitCode()
                                + told(end.reason() + " " + end.message()),
                        end.exitCode() > SIGNALLED && !outOfMemory);
            }
        }
        return lost(
                name
                        + (pod.beingDeleted() ? " was deleted" : " failed")
                        + told(pod.status().reason() + " " + pod.status().message()),
                true);
    }

    private static Stage alive(ApiObject pod, String warning) {
        // A pod's phase is Pending until its init containers, of which the solver is one, have ended.
        Optional<ApiObject.State> solver = pod.containers().stream()
                .filter(container -> container.name().equals(KubernetesJob.SOLVER))
                .map(Container::state)
                .filter(state -> state.running() != null || state.terminated() != null)
                .findFirst();
        if (solver.isPresent() && solver.get().running() != null) {
            return new Running(true);
        }
        for (Container container : pod.containers()) {
            Detail wait = container.state().waiting();
            if (wait != null && !STARTING.contains(wait.reason())) {
                String words = wait.reason() + " " + wait.message();
                boolean pulling = wait.reason().contains("Image");
                String reason = (pulling
                                ? "the image " + container.image() + " cannot be pulled"
                                : "the container " + container.name() + " cannot be made")
                        + told(words);
                if (solver.isPresent()) {
                    return new Stalled("its results cannot be sent back, since " + reason);
                }
                return pulling && NO_SUCH_IMAGE.matcher(words).find() ? lost(reason, false) : new Pending(reason, true);
            }
        }
        if (solver.isPresent() || pod.status().phase().equals("Running")) {
            return new Running(solver.isEmpty());
        }
        return new Pending(
                pod.condition("PodScheduled", false)
                        .map(why -> "no node takes its pod" + told(why.message()))
                        .orElse("its pod is starting" + told(warning)),
                false);
    }

    private static Stage lost(String reason, boolean passing) {
        return new Over(new Ending.Lost(reason, passing));
    }

    private static String told(String words) {
        return words.isBlank() ? "" : ": " + RunFailure.quote(words);
    }
}
