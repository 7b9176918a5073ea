package io.sysrel.worker.model.kubernetes;

import static io.sysrel.protocol.coupling.KubernetesJob.COLLECT;
import static io.sysrel.protocol.coupling.KubernetesJob.SOLVER;
import static io.sysrel.protocol.coupling.KubernetesJob.UNPACK;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sysrel.protocol.coupling.Digest;
import io.sysrel.protocol.coupling.KubernetesJob;
import io.sysrel.protocol.format.Json;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The Job of a run, and the Secrets that hold its input. Users' text enters them only as values of JSON. */
final class Manifests {
    /** A Job's annotations: the names of its Secrets, and digests of the launcher and the model that it was made with. */
    private static final String SECRETS = "sysrel.io/secrets";

    private static final String LAUNCHER = "sysrel.io/launcher";
    private static final String MODEL = "sysrel.io/model";

    private static final String HELPER_IMAGE = "busybox:1.37";
    private static final String VOLUME = "/sysrel";

    /** How long a finished Job waits to be collected, if the process that made it has died. */
    private static final Duration KEPT = Duration.ofDays(7);

    /**
     * A quota may demand these of every container. A pod is charged for the largest of containers that run one after
     * another, so the helpers can have as much as the solver at no cost.
     */
    private static final Set<String> HELPERS_RESOURCES = Set.of("cpu", "memory", "ephemeral-storage");

    /** Kubernetes never repeats a pod, and the failure policy keeps an eviction on record once the pod has gone. */
    private static final String JOB = """
            {"apiVersion": "batch/v1", "kind": "Job",
             "spec": {
               "backoffLimit": 0,
               "podFailurePolicy": {"rules": [{"action": "FailJob", "onPodConditions": [{"type": "DisruptionTarget"}]}]}}}
            """;

    /** With {@link #CONTAINER}, this meets the Pod Security level {@code restricted}. */
    private static final String POD = """
            {"spec": {
               "restartPolicy": "Never", "automountServiceAccountToken": false, "enableServiceLinks": false,
               "securityContext": {"runAsNonRoot": true, "runAsUser": 10001, "seccompProfile": {"type": "RuntimeDefault"}},
               "volumes": [{"name": "sysrel", "emptyDir": {}}]}}
            """;

    private static final String CONTAINER = """
            {"workingDir": "%1$s", "volumeMounts": [{"name": "sysrel", "mountPath": "%1$s"}],
             "terminationMessagePolicy": "FallbackToLogsOnError",
             "securityContext": {"allowPrivilegeEscalation": false, "capabilities": {"drop": ["ALL"]}}}
            """.formatted(VOLUME);

    private Manifests() {}

    /** @param token tells this Job's Secrets from those of an earlier Job of its name, which may linger */
    static ObjectNode job(KubernetesJob launcher, @Nullable String modelDigest, JobName name, String token, int parts) {
        List<String> secrets = IntStream.range(0, parts)
                .mapToObj(part -> name.name() + "-" + token + "-" + part)
                .toList();
        ObjectNode pod = pod(launcher, secrets);
        ObjectNode labels = pod.withObjectProperty("metadata").withObjectProperty("labels");
        label(labels, name);
        ObjectNode job = parse(JOB);
        ObjectNode metadata = job.putObject("metadata").put("name", name.name());
        // A queue such as Kueue reads the Job's labels, and not the pod's.
        metadata.set("labels", labels.deepCopy());
        metadata.putObject("annotations")
                .put(SECRETS, String.join(",", secrets))
                .put(LAUNCHER, digest(launcher))
                .put(MODEL, Objects.requireNonNullElse(modelDigest, ""));
        job.withObjectProperty("spec")
                .put("ttlSecondsAfterFinished", KEPT.toSeconds())
                .set("template", pod);
        return job;
    }

    static List<String> secretsOf(ApiObject.Metadata job) {
        return List.of(job.annotations().getOrDefault(SECRETS, "").split(",", -1));
    }

    static boolean madeWith(KubernetesJob launcher, @Nullable String modelDigest, ApiObject.Metadata job) {
        return digest(launcher).equals(job.annotations().get(LAUNCHER))
                && modelDigest(job).equals(Optional.ofNullable(modelDigest));
    }

    static Optional<String> modelDigest(ApiObject.Metadata job) {
        return Optional.ofNullable(job.annotations().get(MODEL)).filter(digest -> !digest.isEmpty());
    }

    private static String digest(KubernetesJob launcher) {
        return new Digest().add(Json.pretty(launcher)).hex();
    }

    /** The Job owns it, and so takes it along when it is deleted. */
    static ObjectNode secret(String name, JobName job, String jobUid, byte[] part) {
        ObjectNode secret = parse("{\"apiVersion\": \"v1\", \"kind\": \"Secret\", \"immutable\": true}");
        ObjectNode metadata = secret.putObject("metadata").put("name", name);
        label(metadata.putObject("labels"), job);
        metadata.putArray("ownerReferences")
                .addObject()
                .put("apiVersion", "batch/v1")
                .put("kind", "Job")
                .put("name", job.name())
                .put("uid", jobUid);
        secret.putObject("data").put("part", part);
        return secret;
    }

    private static void label(ObjectNode labels, JobName name) {
        labels.put("app.kubernetes.io/managed-by", "sysrel").put(JobName.STUDY_LABEL, name.study());
    }

    private static ObjectNode pod(KubernetesJob launcher, List<String> secrets) {
        ObjectNode pod = parse(POD);
        ObjectNode spec = pod.withObjectProperty("spec");
        List<String> parts = new ArrayList<>();
        ObjectNode unpack = container(launcher, UNPACK);
        for (String secret : secrets) {
            String volume = "sysrel-input-" + parts.size();
            spec.withArrayProperty("volumes")
                    .addObject()
                    .put("name", volume)
                    .putObject("secret")
                    .put("secretName", secret);
            unpack.withArrayProperty("volumeMounts")
                    .addObject()
                    .put("name", volume)
                    .put("mountPath", "/" + volume);
            parts.add("/" + volume + "/part");
        }
        // The solver may run as another user, and must be able to change its files.
        unpack.withArrayProperty("command").add("-c").add("umask 0; cat " + String.join(" ", parts) + " | tar -xzf -");
        ObjectNode solver = container(launcher, SOLVER);
        solver.withArrayProperty("command").add(PodScripts.SOLVE);
        ObjectNode collect = container(launcher, COLLECT);
        collect.withArrayProperty("command").add(PodScripts.COLLECT);

        ObjectNode template = launcher.podTemplate() instanceof ObjectNode given
                ? given.deepCopy()
                : JsonNodeFactory.instance.objectNode();
        Map<String, ObjectNode> own = Map.of(UNPACK, unpack, SOLVER, solver, COLLECT, collect);
        ArrayNode first = spec.putArray("initContainers").add(unpack);
        for (String list : List.of("initContainers", "containers")) {
            JsonNode entries = template.withObjectProperty("spec").remove(list);
            for (JsonNode entry : Objects.requireNonNullElse(entries, spec.arrayNode())) {
                KubernetesJob.ownContainer(list, entry)
                        .ifPresentOrElse(
                                name -> merge(Objects.requireNonNull(own.get(name)), entry)
                                        .put("name", name),
                                () -> first.add(entry));
            }
        }
        first.add(solver);
        spec.putArray("containers").add(collect);
        return merge(pod, template);
    }

    private static ObjectNode container(KubernetesJob launcher, String name) {
        boolean solver = name.equals(SOLVER);
        ObjectNode container =
                parse(CONTAINER).put("name", name).put("image", solver ? launcher.image() : HELPER_IMAGE);
        container.putArray("command").add("sh");
        launcher.resources().forEach((resource, amount) -> {
            if (solver || HELPERS_RESOURCES.contains(resource)) {
                ObjectNode resources = container.withObjectProperty("resources");
                resources.withObjectProperty("requests").put(resource, amount);
                resources.withObjectProperty("limits").put(resource, amount);
            }
        });
        return container;
    }

    /** Mappings are merged, lists are added to, a null removes its key, and any other value replaces ours. */
    private static ObjectNode merge(ObjectNode ours, JsonNode theirs) {
        for (Map.Entry<String, JsonNode> field : theirs.properties()) {
            JsonNode present = ours.path(field.getKey());
            JsonNode value = field.getValue();
            if (value.isNull()) {
                ours.remove(field.getKey());
            } else if (present instanceof ObjectNode mapping && value.isObject()) {
                merge(mapping, value);
            } else if (present instanceof ArrayNode list && value instanceof ArrayNode more) {
                list.addAll(more);
            } else {
                ours.set(field.getKey(), value);
            }
        }
        return ours;
    }

    private static ObjectNode parse(String json) {
        return Json.read(json.getBytes(StandardCharsets.UTF_8), ObjectNode.class);
    }
}
