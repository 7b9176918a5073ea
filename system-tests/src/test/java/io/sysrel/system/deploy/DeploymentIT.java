package io.sysrel.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged services under each deployment's own environment. */
@Order(6)
class DeploymentIT {
    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void compose() throws IOException {
        JsonNode services = Manifests.compose().all().get(0).get("services");
        try (var stage = new Stage(folder)) {
            stage.startBroker(Manifests.strings(services.at("/kafka/environment")));
            Pipeline.SERVICES.forEach(name -> stage.start(
                    name, new Container(Manifests.strings(services.get(name).get("environment")), List.of())));
            stage.assertCompletesAStudyOnlyWith(Manifests.TOKEN);
            for (String name : Pipeline.SERVICES) {
                JsonNode check = services.get(name).at("/healthcheck/test");
                String path = URI.create(check.get(check.size() - 1).asText()).getPath();
                assertThat(stage.service(name).get(path).statusCode()).as(name).isEqualTo(200);
            }
            assertThat(new NamedTokens(stage.service("orchestrator"))
                            .as("eve")
                            .get(Api.STUDIES)
                            .statusCode())
                    .isEqualTo(200);
        }
    }

    @Test
    void productionValuesOverTlsAndScramWithTheCalculixPoolARestoreAndNamedTokens() throws IOException {
        Outside.requireOnPath("ccx");
        Path problem = Installation.example("simulators/calculix/bracket.yaml");
        try (var stage = new Stage(folder)) {
            Path certificate = SecureBroker.start(
                    stage,
                    folder,
                    stage.container(Manifests.chart(), "StatefulSet", "kafka").environment(),
                    Manifests.overlay("production").ofKind("KafkaUser"));
            Manifests production = production(certificate, "");
            for (String service : Pipeline.SERVICES) {
                stage.start(production, service);
            }
            Container pool = stage.container(production, "Deployment", "calculix-worker");
            // Its image sets this.
            pool.environment().put("SYSREL_WORKER_PROBLEM", problem.toString());
            stage.start("calculix-worker", pool);
            String finished = stage.assertCompletesAStudyOnlyWith(Manifests.TOKEN);
            assertThat(stage.submitCoarsely(problem, Manifests.TOKEN)
                            .get("status")
                            .asText())
                    .isEqualTo("converged");
            stage.assertProbesAnswer(production);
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

            assertABackupOutlastsTheJournal(stage, production(certificate, "newest"), finished);

            var tokens = new NamedTokens(stage.service("orchestrator"));
            tokens.assertOverHttp();
            tokens.assertByCommandAndPython();
            tokens.assertInTheDashboard();
        }
    }

    /** The chart under the production overlay's values and a backup, with the Secrets that others make. */
    private static Manifests production(Path certificate, String restore) throws IOException {
        return Manifests.chart(
                        "--values=deploy/overlays/production/values.yaml",
                        "--set=backup.claim=backups,backup.restore=" + restore)
                .withSecret("sysrel-api", "token", Manifests.TOKEN, "tokens", NamedTokens.ENTRIES)
                .withSecret("sysrel-cluster-ca-cert", "ca.crt", Files.readString(certificate))
                .withSecret("sysrel-services", "sasl.jaas.config", SecureBroker.login("sysrel-services"))
                .withSecret("calculix-worker", "sasl.jaas.config", SecureBroker.login("calculix-worker"));
    }

    private static void assertABackupOutlastsTheJournal(Stage stage, Manifests restoring, String finished)
            throws IOException {
        Api before = new NamedTokens(stage.service("orchestrator")).as("ann");
        String record = before.get(Api.STUDIES + "/" + finished + "/record").body();
        String unfinished = before.submit(NamedTokens.WAITING);
        Container restore = stage.container(restoring, "Job", "restore-1");
        stage.run(stage.container(restoring, "CronJob", "backup")).exitsWith(0);
        assertThat(stage.run(restore).exitsWith(1).err()).contains("An orchestrator is running");

        assertThat(restoring
                        .named("Deployment", "orchestrator")
                        .at("/spec/replicas")
                        .asInt(-1))
                .isZero();
        stage.stop("orchestrator");
        SecureBroker.deleteTopic(stage, "sysrel.studies.journal");
        // As the Job does, since the brokers may take a moment to see that the orchestrator has gone.
        String report = Await.value(
                        "the restore succeeds",
                        () -> Optional.of(stage.run(restore)).filter(run -> run.exit() == 0))
                .out();
        assertThat(report).startsWith("Restored 3 studies");
        assertThat(stage.run(restore).exitsWith(0).out()).startsWith("Restored 0 studies");

        stage.start(restoring, "orchestrator");
        var tokens = new NamedTokens(stage.service("orchestrator"));
        Api after = tokens.as("ann");
        assertThat(after.get(Api.STUDIES + "/" + finished + "/record").body())
                .contains("converged")
                .isEqualTo(record);
        after.awaitActivity(unfinished, "waiting for a worker for model unserved");
        String cancel = Api.STUDIES + "/" + unfinished + "/cancel";
        assertThat(tokens.as("bob").post(cancel, "").statusCode()).isEqualTo(403);
        assertThat(Api.json(after.post(cancel, "").body()).get("status").asText())
                .isEqualTo("cancelled");
    }

    private static void assertNamedMetricsExist(Stage stage, Manifests overlay) {
        String path = overlay.named("PodMonitor", "sysrel")
                .at("/spec/podMetricsEndpoints/0/path")
                .asText();
        String scrape = Pipeline.SERVICES.stream()
                .map(name -> stage.service(name).get(path).body())
                .collect(Collectors.joining());
        // A metric is a word with an underscore that no bracket follows, as one follows a function.
        Pattern metric = Pattern.compile("\\b[a-z]+(_[a-z]+)+\\b(?!\\()");
        List<String> names = overlay.queries().stream()
                .flatMap(query -> metric.matcher(query).results().map(MatchResult::group))
                .distinct()
                .toList();
        assertThat(names)
                .hasSizeGreaterThan(8)
                .allSatisfy(name -> assertThat(scrape).containsPattern("(?m)^" + name + "[{ ]"));
    }
}
