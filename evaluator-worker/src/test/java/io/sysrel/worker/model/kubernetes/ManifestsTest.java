package io.sysrel.worker.model.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.protocol.coupling.KubernetesJob;
import io.sysrel.protocol.format.Json;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ManifestsTest {
    @Test
    void aPodTemplateAddsToOursAndCannotHideAJobFromItsStudy() {
        JsonNode template = Json.read("""
                {"metadata": {"labels": {"queue": "long", "sysrel.io/study": "other"}},
                 "spec": {"securityContext": {"runAsUser": null}, "volumes": [{"name": "meshes"}],
                          "initContainers": [{"name": "licence"}, {"name": "unpack", "image": "own"}],
                          "containers": [{"name": "main", "volumeMounts": [{"name": "meshes"}]}]}}
                """.getBytes(StandardCharsets.UTF_8), JsonNode.class);
        var launcher =
                new KubernetesJob("vendor/solver", Map.of("cpu", "8", "nvidia.com/gpu", "1"), null, null, template);
        JsonNode job = Manifests.job(launcher, "d", new JobName("sysrel-1", "mine"), "abc", 2);
        JsonNode pod = job.at("/spec/template/spec");

        assertThat(job.at("/metadata/labels")).isEqualTo(job.at("/spec/template/metadata/labels"));
        assertThat(job.at("/metadata/labels").toString()).contains("long", "mine");
        assertThat(pod.get("securityContext").toString())
                .contains("runAsNonRoot")
                .doesNotContain("runAsUser");
        assertThat(pod.get("volumes").findValuesAsText("name"))
                .containsExactly("sysrel", "sysrel-input-0", "sysrel-input-1", "meshes");
        assertThat(pod.get("initContainers"))
                .extracting(box ->
                        box.get("name").asText() + " " + box.path("image").asText())
                .containsExactly("unpack own", "licence ", "solver vendor/solver");
        assertThat(pod.at("/initContainers/2/volumeMounts").findValuesAsText("name"))
                .containsExactly("sysrel", "meshes");
        assertThat(pod.at("/initContainers/2/resources/limits")).hasSize(2);
        assertThat(pod.at("/containers/0/resources/limits")).hasToString("{\"cpu\":\"8\"}");
        assertThat(Manifests.job(launcher, "d", new JobName("sysrel-1", "mine"), "abc", 2))
                .isEqualTo(job);
    }
}
