package io.sysrel.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;

/** Runs a deployment's processes on this machine, with every address moved to a free port of loopback. */
final class Stage implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("[\\w.-]+:(\\d+)");
    private static final String ACCOUNT_FILES = "/var/run/secrets/kubernetes.io/serviceaccount";
    private static final String PROBLEM = """
            inputs: {x: {distribution: normal, mean: 0, std: 1}}
            limitStates: {g: 2.5 - x}
            analysis: {learn: limit-states, cov: 0.05}
            """;

    private final Path folder;
    private final Map<String, Integer> ports = new HashMap<>();
    private final Map<String, Api> services = new HashMap<>();
    private final Map<String, Program> programs = new HashMap<>();

    Stage(Path folder) {
        this.folder = folder;
    }

    String local(String addresses) {
        return ADDRESS.matcher(addresses)
                .replaceAll(
                        found -> "127.0.0.1:" + ports.computeIfAbsent(found.group(1), port -> Pipeline.PORTS.spare()));
    }

    /** Starts the broker with only these variables, which become settings as in the apache/kafka image. */
    void startBroker(Map<String, String> environment) throws IOException {
        Properties settings = new Properties();
        environment.forEach((name, value) -> settings.setProperty(
                name.substring("KAFKA_".length()).toLowerCase(Locale.ROOT).replace('_', '.'), local(value)));
        Path file = folder.resolve("broker.properties");
        try (Writer out = Files.newBufferedWriter(file)) {
            settings.store(out, null);
        }
        programs.put("kafka", Installation.broker(folder.resolve("kafka"), file));
    }

    /** The main container of a resource's pod, once any others have run. All pods share the volumes of one name, as they would a claim. */
    Container container(Manifests manifests, String kind, String name) throws IOException {
        JsonNode pod = manifests.pod(kind, name);
        assertThat(pod.findValues("command"))
                .as("the image's entry point is used")
                .isEmpty();
        Path volumes = folder.resolve("volumes");
        for (JsonNode first : pod.path("initContainers")) {
            run(Container.of(pod, first, manifests, volumes)).exitsWith(0);
        }
        return Container.of(pod, manifests, volumes);
    }

    void start(Manifests manifests, String deployment) throws IOException {
        start(deployment, container(manifests, "Deployment", deployment));
    }

    /** Starts a worker with the kubeconfig that it is given, led to the server and token of a service account's own. */
    void startWithAccount(Manifests manifests, String deployment, Path accountsKubeconfig) throws IOException {
        JsonNode account = new YAMLMapper().readTree(accountsKubeconfig.toFile());
        Path files = Files.createDirectory(folder.resolve("account"));
        Files.writeString(files.resolve("token"), account.findValue("token").asText());
        Files.copy(
                accountsKubeconfig.resolveSibling(
                        account.findValue("certificate-authority").asText()),
                files.resolve("ca.crt"));
        assertThat(manifests
                        .pod("Deployment", deployment)
                        .get("automountServiceAccountToken")
                        .asBoolean())
                .isTrue();
        Container container = container(manifests, "Deployment", deployment);
        Path given = Path.of(container.environment().get("KUBECONFIG"));
        Files.writeString(
                given,
                Files.readString(given)
                        .replaceAll(
                                "server: .*",
                                "server: " + account.findValue("server").asText())
                        .replace(ACCOUNT_FILES, files.toString()));
        container.environment().put("KUBECACHEDIR", files.resolve("cache").toString());
        start(deployment, container);
    }

    /** A name that is none of the four services' is that of a simulator's worker. */
    void start(String name, Container container) {
        assertThat(container.arguments()).as("the services take no arguments").isEmpty();
        var api = new Api(Pipeline.PORTS.spare());
        Map<String, String> moved = moved(container);
        moved.put("QUARKUS_HTTP_HOST", "127.0.0.1");
        moved.put("QUARKUS_HTTP_PORT", "" + api.port());
        moved.put("SYSREL_WORKER_FOLDER", folder.resolve("work").toString());
        programs.put(name, Installation.service(Pipeline.SERVICES.contains(name) ? name : "evaluator-worker", moved));
        services.put(name, api);
    }

    /** Starts a container of the command's image. */
    Program run(Container container) {
        return Installation.sysrel(moved(container), container.arguments().toArray());
    }

    private Map<String, String> moved(Container container) {
        Map<String, String> moved = new HashMap<>(container.environment());
        moved.computeIfPresent("KAFKA_BOOTSTRAP_SERVERS", (key, servers) -> local(servers));
        return moved;
    }

    /** Ends a service by SIGTERM. */
    void stop(String name) {
        programs.remove(name).terminate().awaitEnd();
    }

    Api service(String name) {
        services.get(name).awaitReady();
        return services.get(name);
    }

    /** Gives the study's id. */
    String assertCompletesAStudyOnlyWith(String token) {
        Api anonymous = service("orchestrator");
        assertThat(anonymous.post(Api.STUDIES, PROBLEM).statusCode()).isEqualTo(401);
        assertThat(anonymous.get(Api.STUDIES).statusCode()).isEqualTo(401);
        // The dashboard must load without the token, or it could never ask for it.
        assertThat(Installation.ROOT
                        .resolve("orchestrator/src/main/resources/META-INF/resources")
                        .toFile()
                        .list())
                .isNotEmpty()
                .allMatch(file -> anonymous.get("/" + file).statusCode() == 200);
        Api api = anonymous.with("Authorization", "Bearer " + token);
        String id = api.submit(PROBLEM);
        assertThat(api.awaitResult(id).get("status").asText()).isEqualTo("converged");
        return id;
    }

    /** The result of a study that converges at a low accuracy, and so with few runs. */
    JsonNode submitCoarsely(Path problem, String token) {
        return Installation.sysrel(
                        Map.of(
                                "SYSREL_API_TOKEN",
                                token,
                                "SYSREL_SERVER",
                                service("orchestrator").url()),
                        "submit",
                        problem,
                        "--wait",
                        "--json",
                        "--set=analysis.cov=0.05",
                        "--set=analysis.tolerance=0.05")
                .exitsWith(0)
                .json();
    }

    void assertProbesAnswer(Manifests manifests) {
        for (JsonNode deployment : manifests.ofKind("Deployment")) {
            Api service = service(deployment.at("/metadata/name").asText());
            assertThat(deployment.findValues("httpGet"))
                    .hasSize(3)
                    .allSatisfy(probe -> assertThat(
                                    service.get(probe.get("path").asText()).statusCode())
                            .isEqualTo(200));
        }
    }

    @Override
    public void close() {
        programs.values().forEach(Program::close);
    }
}
