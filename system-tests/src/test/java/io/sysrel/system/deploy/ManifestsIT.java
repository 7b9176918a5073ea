package io.sysrel.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Topic;
import io.sysrel.transport.Topics;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What can be known of the deployment files without an engine or a cluster. */
class ManifestsIT {
    private static final String VERSION = System.getProperty("sysrel.version");

    @TempDir
    Path folder;

    @Test
    void theOverlaysAreWhatTheChartGives() {
        Outside.requireOnPath("helm");
        Path copy = copyOfDeploy();
        Program.start(copy.resolve("render")).exitsWith(0);
        for (String part : List.of("base", "overlays")) {
            Program difference = Program.start("diff", "--recursive", "deploy/" + part, copy.resolve(part));
            assertThat(difference.awaitEnd().out()).as("run deploy/render").isEmpty();
        }
        // Nor does a kustomization add a patch of its own.
        for (String name : List.of("dev", "production")) {
            Manifests overlay = Manifests.overlay(name);
            String namespace =
                    overlay.ofKind("Namespace").get(0).at("/metadata/name").asText();
            Manifests chart = Manifests.chart("--values=deploy/overlays/" + name + "/values.yaml", "-n", namespace);
            var unhashed = new Manifests(overlay.text()
                    .replaceAll("(?m)^  namespace: .*\n", "")
                    .replaceAll("(?m)name: sysrel-\\w{10}$", "name: sysrel"));
            assertThat(unhashed.ofKind("(?!Namespace|ValidatingAdmission).*"))
                    .containsExactlyInAnyOrderElementsOf(chart.all());
            assertThat(Pipeline.SERVICES)
                    .allSatisfy(service -> assertThat(overlay.pod("Deployment", service)
                                    .at("/containers/0/image")
                                    .asText())
                            .isEqualTo(image(service)));
        }
    }

    @Test
    void aPoolThatWasCopiedFromTheFirstReleaseGetsTheChartsPod() throws IOException {
        JsonNode pool = Manifests.overlay("production/calculix-pool").named("Deployment", "calculix-worker");
        ObjectNode bare = pool.deepCopy();
        bare.withObject("/spec/template/metadata/labels").retain("app.kubernetes.io/name");
        bare.withObject("/spec/template/spec").retain("terminationGracePeriodSeconds", "containers");
        bare.withObject("/spec/template/spec/containers/0").retain("name", "image", "env", "resources");
        Path copied = Files.createDirectory(copyOfDeploy().resolve("overlays/production/own-pool"));
        Files.writeString(copied.resolve("pool.yaml"), bare.toString());
        Files.writeString(
                copied.resolve("kustomization.yaml"),
                "{resources: [pool.yaml], components: [../../../components/service]}");
        assertThat(new Manifests(Program.start("kubectl", "kustomize", copied)
                                .exitsWith(0)
                                .out())
                        .all())
                .containsExactly(pool);
    }

    @Test
    void theOperatorsResourcesFitTheirTypedModelsInWhichAMisspeltFieldFails() throws Exception {
        String text = Manifests.overlay("production").text() + "\n"
                + Manifests.chart("--values", Manifests.EVERYTHING).text();
        assertThat(Operators.faults(new Manifests(text).all())).isEmpty();
        List<String> fields = List.of(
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
        assertThat(Operators.faults(new Manifests(text).all()))
                .contains(fields.stream().map(field -> field + "Typo").toList());
    }

    @Test
    void topicsAndRightsHaveTheNamesAndSettingsThatTheServicesUse() {
        Manifests chart = Manifests.chart("--values", Manifests.EVERYTHING);
        var topics = new Topics("team-a.");
        assertThat(chart.ofKind("KafkaTopic")).hasSameSizeAs(Topic.values());
        for (Topic topic : Topic.values()) {
            JsonNode spec = chart.named("KafkaTopic", topics.name(topic)).get("spec");
            assertThat(spec.get("partitions").asInt()).isEqualTo(topic.partitioned() ? Cluster.DEFAULT_PARTITIONS : 1);
            assertThat(Manifests.strings(spec.get("config"))).isEqualTo(topic.config());
        }
        assertThat(chart.named("KafkaUser", "beam-worker").get("spec").findValuesAsText("name"))
                .filteredOn(name -> name.contains("requests"))
                .containsOnly(topics.requests("träger.1"));
    }

    @Test
    void everyQueryKeepsToItsNamespaceNoScalerTakesSilenceForZeroAndNoScratchIsUnbounded() {
        Manifests chart = Manifests.chart("--values", Manifests.EVERYTHING, "--namespace=team-a");
        assertThat(chart.queries())
                .hasSize(15)
                .allSatisfy(query -> assertThat(query)
                        .contains("{namespace=\"team-a\"")
                        .doesNotContainPattern("sysrel_\\w++(?!\\{namespace=\"team-a\")"));
        assertThat(chart.ofKind("ScaledObject"))
                .hasSize(3)
                .allSatisfy(scaler ->
                        assertThat(scaler.findValuesAsText("ignoreNullValues")).containsExactly("false"));
        assertThat(chart.named("ScaledObject", "beam-worker").findValue("query").asText())
                .contains("queue=~\"träger\\\\.1\"");
        assertThat(chart.all().stream().flatMap(resource -> resource.findValues("emptyDir").stream()))
                .hasSize(8)
                .allMatch(scratch -> scratch.has("sizeLimit"));
    }

    @Test
    void anExistingKafkaIsReachedAsStrimzisIs() throws IOException {
        Manifests existing = Manifests.chart("--values", Manifests.EXISTING_KAFKA)
                .withSecret("our-ca", "ca.crt", "certificate")
                .withSecret("beam-login", "sasl.jaas.config", "login");
        assertThat(existing.ofKind("Kafka.*|StatefulSet")).isEmpty();
        Map<String, String> environment = Container.of(existing.pod("Deployment", "beam-worker"), existing, folder)
                .environment();
        assertThat(environment)
                .containsEntry("KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:9093")
                .containsEntry("KAFKA_SECURITY_PROTOCOL", "SASL_SSL")
                .containsEntry("KAFKA_SASL_MECHANISM", "SCRAM-SHA-512")
                .containsEntry("KAFKA_SASL_JAAS_CONFIG", "login");
        assertThat(Path.of(environment.get("KAFKA_SSL_TRUSTSTORE_LOCATION"))).hasContent("certificate");
        assertThat(existing.named("Deployment", "beam-worker")
                        .at("/spec/replicas")
                        .asInt(-1))
                .isZero();
    }

    @Test
    void aSimulatorsFilesReachItsWorkerByteForByte() throws IOException {
        byte[] problem = "# {{ fail \"x\" }} $(HOME)\r\n---\n\ty: .inf\n\n".getBytes(StandardCharsets.UTF_8);
        byte[] deck = "  1.0 {{load:%5d}} Tr\u00e4ger\0 ".getBytes(StandardCharsets.ISO_8859_1);
        Manifests chart = Manifests.chart(
                "--set-file=simulators.no.problem=" + Files.write(folder.resolve("problem"), problem),
                "--set-file=simulators.no.files.decks/a: #{{b}}\\.inp=" + Files.write(folder.resolve("deck"), deck));
        Path given = Path.of(Container.of(chart.pod("Deployment", "no-worker"), chart, folder.resolve("pod"))
                .environment()
                .get("SYSREL_WORKER_PROBLEM"));
        assertThat(given).hasBinaryContent(problem);
        assertThat(given.resolveSibling("decks/a: #{{b}}.inp")).hasBinaryContent(deck);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kafka.tpye=strimzi                                    | tpye
            kafka.type=existing                                   | /kafka/existing/bootstrap
            kafka.type=strimzi,kafka.topicPrefix=Team_A           | /kafka/topicPrefix
            ingress.enabled=true                                  | /ingress/host
            api.users.ann=owner                                   | /api/users/ann
            api.users.ann=admin,api.existingSecret=ours           | api.users cannot be combined
            simulators.a.image=solver                             | problem
            simulators.A_b.problem=x                              | A_b
            simulators.evaluator.problem=x                        | evaluator
            simulators.a.problem=x,simulators.a.files.b/\\.\\./c=x | b/../c
            simulators.a.workerImage=w,simulators.a.image=s       | /simulators/a/image
            simulators.a.problem=x,runs.enabled=false             | needs runs.enabled
            simulators.a.problem=x,keda.enabled=true              | simulators.a.models is needed
            runs.namespace=ours                                   | runs.namespace must not be
            backup.restore=newest                                 | needs backup.claim
            """)
    void badValuesAreRefusedByName(String values, String complaint) {
        assertThat(Manifests.helmTemplate("--namespace=ours", "--set=" + values)
                        .exitsWith(1)
                        .err())
                .contains(complaint);
    }

    /** The engine is a script that notes its calls, and gives each image the id in the variable ID. */
    @Test
    void imagesThatDifferGetAnotherTagWhichTheChartTakes() throws IOException {
        Path engine = Files.writeString(folder.resolve("engine"), """
                #!/bin/sh
                echo "$*" | tee -a "$0.calls"
                [ "$1" != build ] || printf %s "sha256:$ID-$3" > "$5"
                """);
        assertThat(engine.toFile().setExecutable(true)).isTrue();
        List<String> values = new ArrayList<>();
        for (String id : List.of("one", "one", "two")) {
            var environment = Map.of("ENGINE", engine.toString(), "ID", id);
            values.add(new Program(environment, Installation.ROOT, List.of("deploy/build-images", "localhost:5000/a"))
                    .exitsWith(0)
                    .out());
        }
        assertThat(values.get(0)).isEqualTo(values.get(1)).isNotEqualTo(values.get(2));
        Path file = Files.writeString(folder.resolve("images.yaml"), values.get(2));
        Manifests chart = Manifests.chart("--values", file, "--set=backup.claim=backups");
        assertThat(chart.ofKind("Deployment|CronJob")).hasSize(5).allSatisfy(owner -> {
            String image = owner.findValue("image").asText();
            assertThat(image).matches("localhost:5000/a/[a-z-]+:" + VERSION + "-\\p{XDigit}{12}");
            assertThat(folder.resolve("engine.calls")).content().contains("push " + image);
            assertThat(Installation.ROOT.resolve("Dockerfile"))
                    .content()
                    .contains("FROM runtime AS " + image.replaceAll(".*/|:.*", "") + "\n");
        });
    }

    @Test
    void theComposeFileIsValidPublishesOnLoopbackOnlyAndBuildsTheDockerfilesTargets() throws IOException {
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

    private Path copyOfDeploy() {
        List<Object> command = new ArrayList<>(List.of("cp", "-R", "render", "helm", "base", "components", "overlays"));
        command.add(folder);
        new Program(Map.of(), Installation.ROOT.resolve("deploy"), command).exitsWith(0);
        return folder;
    }

    private static String image(String service) {
        return "sysrel/" + service + ":" + VERSION;
    }
}
