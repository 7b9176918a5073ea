package io.sysrel.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged services under each deployment's own environment. */
class DeploymentIT {
    private static final String PROBLEM = """
            inputs: {x: {distribution: normal, mean: 0, std: 1}}
            limitStates: {g: 2.5 - x}
            analysis: {learn: limit-states, cov: 0.05}
            """;
    private static final Map<String, String> SECRETS = Map.of(
            "sysrel-api/token", Manifests.TOKEN,
            "sysrel-services/sasl.jaas.config", SecureBroker.login("sysrel-services"),
            "calculix-worker/sasl.jaas.config", SecureBroker.login("calculix-worker"));

    @TempDir
    Path folder;

    @Test
    void compose() throws IOException {
        JsonNode services = Manifests.compose().all().get(0).get("services");
        try (var stage = new Stage(folder)) {
            stage.startBroker(Manifests.strings(services.at("/kafka/environment")));
            Pipeline.SERVICES.forEach(name -> stage.startService(
                    name, name, Manifests.strings(services.get(name).get("environment"))));
            assertCompletesAStudyOnlyWithTheToken(stage);
            for (String name : Pipeline.SERVICES) {
                JsonNode check = services.get(name).at("/healthcheck/test");
                String path = URI.create(check.get(check.size() - 1).asText()).getPath();
                assertThat(stage.service(name).get(path).statusCode()).as(name).isEqualTo(200);
            }
        }
    }

    @Test
    @Tag("slow")
    void devOverlay() throws IOException {
        Manifests dev = Manifests.overlay("dev");
        try (var stage = new Stage(folder)) {
            stage.startBroker(dev.environment(dev.container("StatefulSet", "kafka"), SECRETS));
            Pipeline.SERVICES.forEach(name ->
                    stage.startService(name, name, dev.environment(dev.container("Deployment", name), SECRETS)));
            assertCompletesAStudyOnlyWithTheToken(stage);
            assertProbesAnswer(stage, dev);
        }
    }

    @Test
    void productionOverlayOverTlsAndSaslWithItsUsersRightsAndItsCalculixPool() throws IOException {
        Outside.requireOnPath("ccx");
        Manifests dev = Manifests.overlay("dev");
        Manifests production = Manifests.overlay("production");
        Path problem = Installation.example("simulators/calculix/bracket.yaml");
        try (var stage = new Stage(folder)) {
            Path certificate = SecureBroker.start(
                    stage,
                    folder,
                    dev.environment(dev.container("StatefulSet", "kafka"), SECRETS),
                    production.ofKind("KafkaUser"));
            for (JsonNode deployment : production.ofKind("Deployment")) {
                String name = deployment.at("/metadata/name").asText();
                Map<String, String> environment =
                        production.environment(production.container("Deployment", name), SECRETS);
                environment.replace("KAFKA_SSL_TRUSTSTORE_LOCATION", certificate.toString());
                if (!Pipeline.SERVICES.contains(name)) {
                    environment.put("SYSREL_WORKER_PROBLEM", problem.toString());
                    environment.put(
                            "SYSREL_WORKER_FOLDER", folder.resolve("work").toString());
                }
                stage.startService(Pipeline.SERVICES.contains(name) ? name : "evaluator-worker", name, environment);
            }
            assertCompletesAStudyOnlyWithTheToken(stage);
            Installation.sysrel(
                            Map.of(
                                    "SYSREL_API_TOKEN",
                                    Manifests.TOKEN,
                                    "SYSREL_SERVER",
                                    stage.service("orchestrator").url()),
                            "submit",
                            problem,
                            "--wait",
                            "--set",
                            "analysis.cov=0.05",
                            "--set",
                            "analysis.tolerance=0.05")
                    .exitsWith(0);
            assertProbesAnswer(stage, production);
            assertNamedMetricsExist(stage, production);

            Path stranger = Files.writeString(
                    folder.resolve("stranger.properties"),
                    String.join(
                            "\n",
                            "security.protocol=SASL_SSL",
                            "sasl.mechanism=SCRAM-SHA-512",
                            "ssl.truststore.type=PEM",
                            "ssl.truststore.location=" + certificate,
                            "sasl.jaas.config=" + SecureBroker.login("stranger")));
            Program worker = Installation.sysrel(
                    "worker", problem, "--bootstrap", stage.local("kafka:9093"), "--kafka-config", stranger);
            assertThat(worker.exitsWith(1).err()).contains("Kafka refused this worker", "invalid credentials");
        }
    }

    private static void assertCompletesAStudyOnlyWithTheToken(Stage stage) {
        Api anonymous = stage.service("orchestrator");
        assertThat(anonymous.post(Api.STUDIES, PROBLEM).statusCode()).isEqualTo(401);
        assertThat(anonymous.get(Api.STUDIES).statusCode()).isEqualTo(401);
        // The dashboard must load without the token, or it could never ask for it.
        assertThat(Installation.ROOT
                        .resolve("orchestrator/src/main/resources/META-INF/resources")
                        .toFile()
                        .list())
                .isNotEmpty()
                .allMatch(file -> anonymous.get("/" + file).statusCode() == 200);
        Api api = anonymous.with("Authorization", "Bearer " + Manifests.TOKEN);
        assertThat(api.awaitResult(api.submit(PROBLEM)).get("status").asText()).isEqualTo("converged");
    }

    private static void assertProbesAnswer(Stage stage, Manifests overlay) {
        for (JsonNode deployment : overlay.ofKind("Deployment")) {
            Api service = stage.service(deployment.at("/metadata/name").asText());
            assertThat(deployment.findValues("httpGet"))
                    .hasSize(3)
                    .allSatisfy(probe -> assertThat(
                                    service.get(probe.get("path").asText()).statusCode())
                            .isEqualTo(200));
        }
    }

    private static void assertNamedMetricsExist(Stage stage, Manifests overlay) {
        String path = overlay.named("PodMonitor", "sysrel")
                .at("/spec/podMetricsEndpoints/0/path")
                .asText();
        String scrape = Pipeline.SERVICES.stream()
                .map(name -> stage.service(name).get(path).body())
                .collect(Collectors.joining());
        JsonNode dashboard = Api.json(overlay.named("ConfigMap", "sysrel-dashboard")
                .at("/data/grafana-dashboard.json")
                .asText());
        List<JsonNode> sources = new ArrayList<>(overlay.all());
        sources.add(dashboard);
        // A metric is a word with an underscore that no bracket follows, as one follows a function.
        Pattern metric = Pattern.compile("\\b[a-z]+(_[a-z]+)+\\b(?!\\()");
        List<String> names = sources.stream()
                .flatMap(source -> Stream.of("query", "expr").flatMap(key -> source.findValuesAsText(key).stream()))
                .flatMap(query -> metric.matcher(query).results().map(MatchResult::group))
                .distinct()
                .toList();
        assertThat(names)
                .hasSizeGreaterThan(8)
                .allSatisfy(name -> assertThat(scrape).containsPattern("(?m)^" + name + "[{ ]"));
    }
}
