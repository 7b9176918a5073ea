package io.sysrel.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.ControlPlane;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The chart and the overlays on a real API server. */
@ResourceLock(value = ControlPlane.LOCK, mode = ResourceAccessMode.READ)
class ChartIT {
    private static final String KEPT = "Namespace|Kafka|KafkaNodePool|KafkaTopic";
    private static final String ONE_A_LINE = "--output=jsonpath={@}{'\\n'}";

    private static ControlPlane cluster;

    @TempDir
    Path folder;

    @BeforeAll
    static void defineTheOperatorsResources() {
        cluster = ControlPlane.shared();
        Operators.define(cluster);
    }

    /** The overlays' values are installed below. */
    @ParameterizedTest
    @CsvSource({
        "chart-defaults,deploy/helm/sysrel/values.yaml",
        "chart-all," + Manifests.EVERYTHING,
        "chart-existing," + Manifests.EXISTING_KAFKA
    })
    void theValuesInstallStrictlyUnderRestrictedAndWhatHoldsStudiesOutlastsThem(String namespace, String values)
            throws IOException {
        cluster.createRestrictedNamespace(namespace);
        Manifests release = install(namespace, "--values", values);
        assertStrictlyValid(namespace, release.text());
        assertPodsAreAdmitted(namespace, release);
        assertThat(get(namespace + "-runs", "namespace", namespace + "-runs")
                        .at("/metadata/labels/pod-security.kubernetes.io~1enforce")
                        .asText())
                .isEqualTo("restricted");
        awaitVolume(namespace, release);

        uninstall(namespace);
        assertOnlyStudiesRemain(namespace, release);
    }

    @Test
    void aMisspeltFieldAndAPrivilegedPodWouldBeNoticed() throws IOException {
        cluster.createRestrictedNamespace("chart-faults");
        String text = Manifests.chart("--set=runs.enabled=false").text();
        assertThat(dryRun("chart-faults", text.replace("sizeLimit", "sizeLimt"))
                        .exitsWith(1)
                        .err())
                .contains("sizeLimt");
        var privileged = new Manifests(text.replace("Escalation: false", "Escalation: true"));
        assertThat(createPods("chart-faults", privileged).exitsWith(1).err()).contains("violates PodSecurity");
    }

    @Test
    void anUpgradeKeepsTheTokensOfThoseWhoStay() {
        String namespace = "chart-tokens";
        cluster.createRestrictedNamespace(namespace);
        Manifests before = install(namespace, "--set=api.users.ann=read-write,api.users.bob=admin");
        Manifests after = install(namespace, "--set=api.users.ann=read-only");
        assertThat(after.secret("sysrel-api", "token")).hasSize(40).isEqualTo(before.secret("sysrel-api", "token"));
        assertThat(after.secret("sysrel-api", "tokens"))
                .isEqualTo("ann:read-only:" + before.secret("sysrel-api", "token.ann"));
        assertThat(after.named("Deployment", "orchestrator").at("/spec/template"))
                .as("the orchestrator restarts, and so forgets bob")
                .isNotEqualTo(before.named("Deployment", "orchestrator").at("/spec/template"));
        uninstall(namespace);
    }

    @ParameterizedTest
    @CsvSource({"dev,sysrel-dev", "production,sysrel"})
    void aReleasedOverlayIsUpgradedInPlaceAndDeletingItTwiceKeepsTheStudies(String name, String namespace)
            throws IOException {
        Path released = Installation.ROOT.resolve("system-tests/src/test/fixtures/overlays-0.1.0/" + name + ".yaml");
        String path = "deploy/overlays/" + name;
        Manifests overlay = Manifests.overlay(name);
        assertThat(overlay.ids()).containsAll(new Manifests(Files.readString(released)).ids());
        cluster.kubectl("apply", "--filename", released).exitsWith(0);
        cluster.kubectl("apply", "--validate=strict", "-k", path).exitsWith(0);
        assertThat(get(namespace, "deployment", "orchestrator").at("/spec/strategy"))
                .isEqualTo(Api.json("{\"type\": \"Recreate\"}"));
        cluster.createRestrictedNamespace("pods-of-" + name);
        assertPodsAreAdmitted("pods-of-" + name, overlay);
        awaitVolume(namespace, overlay);
        Await.until(
                "the policy is in force",
                () -> cluster.kubectl("delete", "namespace", namespace, "--dry-run=server")
                                .exit()
                        == 1);

        for (int time = 0; time < 2; time++) {
            assertThat(cluster.kubectl("delete", "-k", path).exitsWith(1).err())
                    .contains("sysrel's studies would go with it");
        }
        assertOnlyStudiesRemain(namespace, overlay);
        cluster.kubectl("apply", "--dry-run=server", "-k", path).exitsWith(0);
    }

    @Test
    void theDefaultServicesFinishAStudyWhoseRunsAreJobsMadeWithOnlyTheChartsRole() throws IOException {
        Outside.requireOnPath("ccx");
        String namespace = "chart-study";
        cluster.withNode().createRestrictedNamespace(namespace);
        Path problem = Installation.example("simulators/calculix/bracket.yaml");
        Manifests release = install(
                namespace,
                "--set=simulators.bracket.image=vendor/calculix:2.20",
                "--set-file=simulators.bracket.problem=" + problem,
                "--set-file=simulators.bracket.files.bracket\\.inp=" + problem.resolveSibling("bracket.inp"));
        Map<String, String> account = cluster.environmentOf(namespace, "run-maker");
        Program ownSecret =
                new Program(account, folder, List.of("kubectl", "get", "secret", "sysrel-api", "-n", namespace));
        assertThat(ownSecret.exitsWith(1).err()).contains("Forbidden");

        try (var stage = new Stage(folder);
                Program pods = cluster.kubectl("get", "pods", "--watch", ONE_A_LINE, "-n", namespace + "-runs")) {
            stage.startBroker(stage.container(release, "StatefulSet", "kafka").environment());
            for (String service : Pipeline.SERVICES) {
                stage.start(release, service);
            }
            stage.startWithAccount(release, "bracket-worker", Path.of(account.get("KUBECONFIG")));
            String token = release.secret("sysrel-api", "token");
            stage.assertCompletesAStudyOnlyWith(token);
            JsonNode result = stage.submitCoarsely(problem, token);
            assertThat(result.at("/evaluations/failed").asInt(-1)).isZero();
            stage.assertProbesAnswer(release);

            Await.until(
                    "no Job or Secret is left",
                    () -> get(namespace + "-runs", "jobs,secrets").get("items").isEmpty());
            String watched = pods.out();
            List<JsonNode> seen = watched.substring(0, watched.lastIndexOf('\n'))
                    .lines()
                    .map(Api::json)
                    .toList();
            assertThat(seen.stream().map(pod -> pod.at("/metadata/name")).distinct())
                    .hasSizeGreaterThanOrEqualTo(result.at("/evaluations/total").asInt());
            assertThat(seen).allSatisfy(pod -> {
                assertThat(pod.get("spec").findValuesAsText("image")).contains("vendor/calculix:2.20");
                assertThat(pod.findValues("serviceAccountToken")).isEmpty();
                assertThat(pod.get("spec").toString()).doesNotContain("KAFKA");
            });
        }
        uninstall(namespace);
        // Jobs outlast the release, and so must what keeps them from Kafka.
        JsonNode policy = get(namespace + "-runs", "networkpolicy", "solvers").get("spec");
        assertThat(policy).isEqualTo(Api.json("{\"podSelector\": {}, \"policyTypes\": [\"Ingress\", \"Egress\"]}"));
    }

    private static Manifests install(String namespace, String... options) {
        List<Object> command =
                new ArrayList<>(List.of("upgrade", "--install", "sysrel", Manifests.CHART, "--namespace", namespace));
        command.addAll(List.of(options));
        command.add("--output=json");
        return new Manifests(cluster.helm(command.toArray())
                .exitsWith(0)
                .json()
                .get("manifest")
                .asText());
    }

    private static void uninstall(String namespace) {
        cluster.helm("uninstall", "sysrel", "--namespace", namespace).exitsWith(0);
    }

    private static JsonNode get(String namespace, String... what) {
        List<Object> command = new ArrayList<>(List.of("get", "--namespace", namespace, "--output=json"));
        command.addAll(List.of(what));
        return cluster.kubectl(command.toArray()).exitsWith(0).json();
    }

    private void assertStrictlyValid(String namespace, String manifests) throws IOException {
        assertThat(dryRun(namespace, manifests).exitsWith(0).err())
                .as("warnings")
                .isEmpty();
    }

    private Program dryRun(String namespace, String manifests) throws IOException {
        return cluster.kubectl(
                "apply",
                "--server-side",
                "--force-conflicts",
                "--dry-run=server",
                "--validate=strict",
                "--filename",
                placed(namespace, new Manifests(manifests).all()));
    }

    /** Pod Security only warns of a Deployment, and refuses its pods later. */
    private void assertPodsAreAdmitted(String namespace, Manifests manifests) throws IOException {
        assertThat(createPods(namespace, manifests).exitsWith(0).out().lines()).hasSizeGreaterThanOrEqualTo(5);
    }

    private Program createPods(String namespace, Manifests manifests) throws IOException {
        cluster.kubectl("wait", "--for=create", "serviceaccount/default", "-n", namespace, "--timeout=3m")
                .exitsWith(0);
        List<JsonNode> pods = new ArrayList<>();
        for (JsonNode owner : manifests.ofKind("Deployment|StatefulSet|CronJob|Job")) {
            ObjectNode pod = Manifests.template(owner).deepCopy();
            pod.put("apiVersion", "v1")
                    .put("kind", "Pod")
                    .withObject("/metadata")
                    .put("generateName", "trial-");
            for (JsonNode claim : owner.at("/spec/volumeClaimTemplates")) {
                pod.withArray("/spec/volumes")
                        .addObject()
                        .put("name", claim.at("/metadata/name").asText())
                        .putObject("persistentVolumeClaim")
                        .put("claimName", "any");
            }
            pods.add(pod);
        }
        return cluster.kubectl(
                "create", "--dry-run=server", "--validate=strict", "--filename", placed(namespace, pods));
    }

    private static void awaitVolume(String namespace, Manifests manifests) {
        if (!manifests.ofKind("StatefulSet").isEmpty()) {
            cluster.kubectl("wait", "--for=create", "pvc/data-kafka-0", "-n", namespace, "--timeout=3m")
                    .exitsWith(0);
        }
    }

    private void assertOnlyStudiesRemain(String namespace, Manifests manifests) throws IOException {
        Path file = placed(namespace, manifests.ofKind(KEPT + "|Deployment|StatefulSet"));
        JsonNode left = cluster.kubectl("get", "--ignore-not-found", "--output=json", "--filename", file)
                .exitsWith(0)
                .json();
        assertThat(left.findValues("deletionTimestamp")).isEmpty();
        assertThat(left.has("items") ? left.get("items") : List.of(left))
                .map(Manifests::id)
                .containsExactlyInAnyOrderElementsOf(
                        manifests.ofKind(KEPT).stream().map(Manifests::id).toList());
        if (!manifests.ofKind("StatefulSet").isEmpty()) {
            JsonNode claim = get(namespace, "pvc", "data-kafka-0").get("metadata");
            assertThat(claim.has("deletionTimestamp") || claim.has("ownerReferences"))
                    .isFalse();
        }
    }

    /** A file of the resources, with the namespace in those that name none. */
    private Path placed(String namespace, List<JsonNode> resources) throws IOException {
        for (JsonNode resource : resources) {
            ((ObjectNode) resource.get("metadata"))
                    .putIfAbsent("namespace", JsonNodeFactory.instance.textNode(namespace));
        }
        return Files.writeString(
                Files.createTempFile(folder, "", ".json"),
                resources.stream().map(JsonNode::toString).collect(Collectors.joining("\n")));
    }
}
