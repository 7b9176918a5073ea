package io.sysrel.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Nodes;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Dockerfile, built and run by buildah on a base made of this machine's files, since no image can be pulled. */
@Tag("slow")
class ImagesIT {
    private static final String BASE = "localhost/stand-in";

    @TempDir
    Path folder;

    private final List<Program> containers = new ArrayList<>();

    @Test
    void theImagesBuildAndCompleteAStudyAndItsBackup() {
        Outside.requireOnPath("buildah");
        Outside.requireOnPath("tini");
        Outside.requireOnPath("kubectl");
        makeBase();
        Pipeline.SERVICES.forEach(this::build);
        build("cli");
        String worker = output("from", "--pull-never", "localhost/evaluator-worker");
        assertThat(output("run", "--isolation=chroot", worker, "--", "kubectl", "version", "--client"))
                .contains("Client Version");
        try (var kafka = new Nodes(folder, 1, "")) {
            Map<String, Api> services = new HashMap<>();
            Pipeline.SERVICES.forEach(name -> services.put(name, start(name, kafka)));
            services.forEach((name, api) -> {
                api.awaitReady();
                assertThat(api.get("/q/health/live").statusCode()).as(name).isEqualTo(200);
            });
            Api api = services.get("orchestrator");
            JsonNode result = api.awaitResult(api.submit("""
                    inputs: {x: {distribution: normal, mean: 0, std: 1}}
                    limitStates: {g: 2.5 - x}
                    analysis: {learn: limit-states, cov: 0.05}
                    """));
            assertThat(result.get("status").asText()).isEqualTo("converged");
            assertThat(run("cli", api, kafka, "backup", "/tmp/backups")
                            .exitsWith(0)
                            .out())
                    .startsWith("/tmp/backups/journal-");
        }
        assertThat(containers.stream().flatMap(container -> container.handle().descendants()))
                .filteredOn(process -> process.info().command().orElse("").endsWith("/java"))
                .as("each service runs as the image's user")
                .hasSameSizeAs(Pipeline.SERVICES)
                .noneMatch(process -> process.info().user().orElse("").equals("root"));
    }

    @AfterEach
    void stop() {
        for (Program container : containers) {
            container.handle().descendants().forEach(ProcessHandle::destroyForcibly);
            container.close();
        }
    }

    private void makeBase() {
        Path files = folder.resolve("base");
        Program.start(
                        Installation.ROOT.resolve("system-tests/src/test/images/stand-in.sh"),
                        files,
                        System.getProperty("java.home"),
                        System.getProperty("maven.home"))
                .exitsWith(0);
        String container = output("from", "scratch");
        output("add", container, files, "/");
        output("config", "--env", "PATH=/usr/bin", container);
        output("commit", "--rm", container, BASE);
    }

    private void build(String service) {
        output(
                "bud",
                "--isolation=chroot",
                "--pull-never",
                "--layers",
                "--volume=" + System.getProperty("maven.repository") + ":/repository:ro",
                "--build-arg=BUILD_IMAGE=" + BASE,
                "--build-arg=RUNTIME_IMAGE=" + BASE,
                "--build-arg=KUBECTL_IMAGE=" + BASE,
                "--target=" + service,
                "--tag=localhost/" + service,
                Installation.ROOT);
    }

    private Api start(String service, Nodes kafka) {
        var api = new Api(Pipeline.PORTS.spare());
        containers.add(run(service, api, kafka));
        return api;
    }

    /** Buildah runs a command as the image's user and in its environment, but must be told the entry point. */
    private Program run(String name, Api api, Nodes kafka, String... arguments) {
        String image = "localhost/" + name;
        List<Object> command = new ArrayList<>(List.of(
                "run",
                "--isolation=chroot",
                "--env=QUARKUS_HTTP_HOST=127.0.0.1",
                "--env=QUARKUS_HTTP_PORT=" + api.port(),
                "--env=KAFKA_BOOTSTRAP_SERVERS=" + kafka.addresses(),
                output("from", "--pull-never", image),
                "--"));
        Api.json(output("inspect", "--type=image", image))
                .at("/OCIv1/config/Entrypoint")
                .forEach(word -> command.add(word.asText()));
        command.addAll(List.of(arguments));
        return buildah(command);
    }

    private String output(Object... arguments) {
        return buildah(List.of(arguments)).exitsWith(0).out().strip();
    }

    private Program buildah(List<Object> arguments) {
        List<Object> command = new ArrayList<>(List.of(
                "buildah",
                "--storage-driver=vfs",
                "--root=" + folder.resolve("storage"),
                "--runroot=" + folder.resolve("state")));
        command.addAll(arguments);
        return new Program(Map.of("TMPDIR", folder.toString()), folder, command);
    }
}
