package io.sysrel.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be known of the deployment files without an engine or a cluster. */
class ManifestsIT {
    @ParameterizedTest
    @ValueSource(strings = {"dev", "production"})
    void anOverlayFitsTheTypedModelsAndNamesThisReleasesImages(String name) throws Exception {
        Manifests overlay = Manifests.overlay(name);
        assertThat(TypedModels.faults(overlay.all())).isEmpty();
        for (String service : Pipeline.SERVICES) {
            assertThat(overlay.container("Deployment", service).get("image").asText())
                    .isEqualTo(image(service));
        }
        for (JsonNode deployment : overlay.ofKind("Deployment")) {
            JsonNode container = deployment.at("/spec/template/spec/containers/0");
            assertThat(overlay.environment(container, Map.of())).containsKey("KAFKA_BOOTSTRAP_SERVERS");
            assertThat(container.at("/resources/limits/memory").isTextual()).isTrue();
        }
    }

    @Test
    void aMisspeltFieldFailsInEveryKindOfResource() throws Exception {
        String text = Manifests.overlay("production").text();
        List<String> fields = List.of(
                "readOnlyRootFilesystem",
                "maxUnavailable",
                "policyTypes",
                "networkPolicyPeers",
                "kraftMetadata",
                "patternType",
                "partitions",
                "cooldownPeriod",
                "interval",
                "expr");
        for (String field : fields) {
            text = text.replace(field + ":", field + "Typo:");
        }
        assertThat(TypedModels.faults(new Manifests(text).all()))
                .contains(fields.stream().map(field -> field + "Typo").toList());
    }

    @Test
    void productionDeclaresTheTopicsAsTheServicesWouldMakeThem() {
        Manifests production = Manifests.overlay("production");
        assertThat(production.ofKind("KafkaTopic")).hasSameSizeAs(Topic.values());
        for (Topic topic : Topic.values()) {
            JsonNode spec =
                    production.named("KafkaTopic", "sysrel." + topic.suffix()).get("spec");
            assertThat(spec.get("partitions").asInt()).isEqualTo(topic.partitioned() ? Cluster.DEFAULT_PARTITIONS : 1);
            assertThat(Manifests.strings(spec.get("config"))).isEqualTo(topic.config());
        }
    }

    @Test
    void theComposeFileIsValidPublishesOnLoopbackOnlyAndBuildsTheDockerfilesTargets(@TempDir Path folder)
            throws IOException {
        JsonNode services = Manifests.compose().all().get(0).get("services");
        assertThat(services.findValues("ports"))
                .hasSize(2)
                .allSatisfy(ports ->
                        assertThat(ports).allMatch(port -> port.toString().contains("127.0.0.1")));
        assertThat(services.get("evaluator-worker").has("ports")).isFalse();
        for (String service : Pipeline.SERVICES) {
            assertThat(services.get(service).get("image").asText()).isEqualTo(image(service));
            assertThat(Files.readString(Installation.ROOT.resolve("Dockerfile")))
                    .contains("AS " + services.get(service).at("/build/target").asText()
                            + "\nCOPY --from=build /source/" + service + "/");
        }

        String misspelt = Files.readString(Installation.ROOT.resolve("docker-compose.yml"))
                .replace("stop_grace_period", "stop_grace");
        assertThat(Manifests.compose(Files.writeString(folder.resolve("compose.yml"), misspelt))
                        .exitsWith(1)
                        .err())
                .contains("stop_grace");
    }

    private static String image(String service) {
        return "sysrel/" + service + ":" + System.getProperty("sysrel.version");
    }
}
