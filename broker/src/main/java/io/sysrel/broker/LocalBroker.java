package io.sysrel.broker;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Properties;
import kafka.Kafka;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;

/** A single KRaft node on loopback, which ends when its standard input closes. */
public final class LocalBroker {
    private LocalBroker() {}

    /**
     * Takes the data folder, then the clients' and the controller's ports, or else a file of all settings. Nodes whose
     * files have one {@code cluster.id} form a cluster.
     */
    public static void main(String[] arguments) throws IOException {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "warn");
        System.setProperty("org.slf4j.simpleLogger.showDateTime", "true");
        System.setProperty("org.slf4j.simpleLogger.dateTimeFormat", "yyyy-MM-dd HH:mm:ss");
        Thread watch = new Thread(LocalBroker::exitAtEndOfInput, "parent-watch");
        watch.setDaemon(true);
        watch.start();

        Path folder = Files.createDirectories(Path.of(arguments[0]));
        Path logs = folder.resolve("data");
        Properties settings = arguments.length == 2 ? read(Path.of(arguments[1])) : bundled(arguments[1], arguments[2]);
        settings.setProperty("log.dirs", logs.toString());
        String file = folder.resolve("server.properties").toString();
        try (OutputStream out = Files.newOutputStream(Path.of(file))) {
            settings.store(out, "Written at each start");
        }
        if (!Files.exists(logs.resolve("meta.properties"))) {
            String cluster =
                    settings.getProperty("cluster.id", Uuid.randomUuid().toString());
            String[] format = {"format", "--cluster-id=" + cluster, "--config", file};
            int status = StorageTool.execute(format, System.out);
            if (status != 0) {
                System.exit(status);
            }
        }
        Kafka.main(new String[] {file});
    }

    private static Properties read(Path file) throws IOException {
        Properties settings = new Properties();
        try (Reader in = Files.newBufferedReader(file)) {
            settings.load(in);
        }
        return settings;
    }

    private static Properties bundled(String port, String controllerPort) throws IOException {
        Properties settings = new Properties();
        try (InputStream in = Objects.requireNonNull(LocalBroker.class.getResourceAsStream("broker.properties"))) {
            settings.load(in);
        }
        settings.setProperty("listeners", "CLIENTS://127.0.0.1:" + port + ",CONTROLLER://127.0.0.1:" + controllerPort);
        settings.setProperty("advertised.listeners", "CLIENTS://127.0.0.1:" + port);
        settings.setProperty("controller.quorum.voters", "1@127.0.0.1:" + controllerPort);
        return settings;
    }

    private static void exitAtEndOfInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException brokenPipe) {
            // The parent is gone either way.
        }
        System.exit(0);
    }
}
