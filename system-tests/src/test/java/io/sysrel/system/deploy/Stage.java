package io.sysrel.system.deploy;

import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;

/** Runs a deployment's processes on this machine, with every address moved to a free port of loopback. */
final class Stage implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("[\\w.-]+:(\\d+)");

    private final Path folder;
    private final Map<String, Integer> ports = new HashMap<>();
    private final Map<String, Api> services = new HashMap<>();
    private final List<Program> programs = new ArrayList<>();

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
        programs.add(Installation.broker(folder.resolve("kafka"), file));
    }

    void startService(String role, String name, Map<String, String> environment) {
        var api = new Api(Pipeline.PORTS.spare());
        Map<String, String> moved = new HashMap<>(environment);
        moved.put("QUARKUS_HTTP_HOST", "127.0.0.1");
        moved.put("QUARKUS_HTTP_PORT", "" + api.port());
        moved.compute("KAFKA_BOOTSTRAP_SERVERS", (key, servers) -> local(servers));
        programs.add(Installation.service(role, moved));
        services.put(name, api);
    }

    Api service(String name) {
        services.get(name).awaitReady();
        return services.get(name);
    }

    @Override
    public void close() {
        programs.forEach(Program::close);
    }
}
