package io.sysrel.worker.model.kubernetes;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.protocol.coupling.KubernetesJob;
import io.sysrel.protocol.format.Json;
import io.sysrel.worker.model.launch.Setback;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where Jobs go. What is null is left to {@code kubectl}, which in a pod takes the pod's cluster and namespace. */
record Destination(@Nullable String context, @Nullable String namespace) {

    /** Fixes the kubeconfig's present choices, so that a user who switches to another cluster does not take a study along. */
    static Destination of(KubernetesJob job) {
        Destination given = new Destination(
                job.context(),
                Optional.ofNullable(job.namespace())
                        .or(() -> Optional.ofNullable(System.getenv("SYSREL_RUN_NAMESPACE")))
                        .filter(name -> !name.isBlank())
                        .orElse(null));
        try {
            JsonNode current = new Kubectl(given)
                    .run(
                            new byte[0],
                            output -> Json.mapper().readTree(output.readAllBytes()),
                            "config",
                            "view",
                            "--minify",
                            "--output=json")
                    .at("/contexts/0");
            return current.path("name").isTextual()
                    ? new Destination(
                            current.path("name").asText(),
                            Optional.ofNullable(given.namespace)
                                    .orElse(current.at("/context/namespace").asText("default")))
                    : given;
        } catch (Setback noKubeconfig) {
            return given;
        }
    }

    List<String> options() {
        return Stream.concat(
                        Stream.ofNullable(context).map(name -> "--context=" + name),
                        Stream.ofNullable(namespace).map(name -> "--namespace=" + name))
                .toList();
    }
}
