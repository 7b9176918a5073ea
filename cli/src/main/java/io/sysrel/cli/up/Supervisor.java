package io.sysrel.cli.up;

import io.sysrel.cli.folder.FolderLock;
import io.sysrel.protocol.input.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Starts the broker and the four services, starts again any that dies, and stops them all at the end. */
public final class Supervisor {
    private static final Duration LONGEST_START = Duration.ofMinutes(5);
    private static final Duration LONGEST_STOP = Duration.ofSeconds(6);
    private static final long WATCH_MILLIS = 250;

    /** For the processes that mostly wait: they start faster and stay smaller so. */
    private static final List<String> LIGHT = List.of("-XX:TieredStopAtLevel=1");

    private final Path data;
    private final Contents contents;
    private final Programs programs;
    private final Child broker;
    private final List<Child> children = new ArrayList<>();
    private final int port;
    private boolean stopping;

    public Supervisor(Contents contents, Path data, int port, int kafkaPort, int workers) {
        requireUsable(data);
        var ports = new Ports();
        this.contents = contents;
        this.data = data;
        this.programs = new Programs(data.resolve("run").resolve("programs"));
        this.port = ports.claim(port, "--port");
        ports.claim(kafkaPort, "--kafka-port");
        List<String> command = java(LIGHT, Child.BROKER);
        command.addAll(List.of(data.resolve("kafka").toString(), "" + kafkaPort, "" + ports.spare()));
        broker = new Child(Child.BROKER, kafkaPort, command, data);
        children.add(service("orchestrator", port, orchestratorOptions()));
        children.add(service("surrogate-service", ports.spare(), List.of()));
        children.add(service("sampler-service", ports.spare(), List.of()));
        children.add(
                service("evaluator-worker", ports.spare(), List.of(LIGHT.get(0), "-Dsysrel.worker.slots=" + workers)));
        children.add(broker);
    }

    /** In the URL of a file inside a jar, {@code !/} ends the jar's path, and Quarkus does not escape an earlier one. */
    private static void requireUsable(Path data) {
        for (Path name : data.normalize()) {
            if (name.toString().endsWith("!")) {
                throw new BadInputException("The services cannot run below a folder whose name ends in '!'; got " + data
                        + ". Rename it, or choose another with --data.");
            }
        }
    }

    /** On one machine, three missed heartbeats show that a worker is dead. */
    private static List<String> orchestratorOptions() {
        String patience = System.getenv().getOrDefault("SYSREL_PATIENCE_WORKER", "15s");
        return List.of(LIGHT.get(0), "-Dsysrel.patience.worker=" + patience);
    }

    /** Returns only when this process is told to end. */
    public void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        try (Closeable lock = FolderLock.acquire(data)) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(err)));
            err.println("Starting Kafka and the four services; their logs are in " + data.resolve("logs"));
            programs.layOut(contents);
            start();
            out.println("ready http://127.0.0.1:" + port + " (Kafka on 127.0.0.1:" + broker.port() + ")");
            for (Child child : children.subList(1, children.size() - 1)) {
                err.println("  " + child.name() + ": http://127.0.0.1:" + child.port() + "/q/health");
            }
            while (true) {
                List<Child> dead =
                        children.stream().filter(child -> !child.alive()).toList();
                // Ctrl-C reaches the children too; this pause lets the shutdown begin before they would be revived.
                Thread.sleep(WATCH_MILLIS * (dead.isEmpty() ? 1 : 4));
                for (Child child : dead) {
                    if (startUnlessStopping(child)) {
                        err.println("The " + child.name() + " ended and was started again; see " + child.log());
                    }
                }
            }
        }
    }

    private void start() throws IOException, InterruptedException {
        for (Child child : children) {
            startUnlessStopping(child);
        }
        long deadline = System.nanoTime() + LONGEST_START.toNanos();
        for (Child awaited : children) {
            while (!awaited.ready()) {
                List<Child> dead =
                        children.stream().filter(child -> !child.alive()).toList();
                Thread.sleep(WATCH_MILLIS);
                if (!dead.isEmpty() && !isStopping()) {
                    throw dead.get(0).failure("did not start");
                }
                if (System.nanoTime() > deadline) {
                    throw awaited.failure("is not ready after " + LONGEST_START.toMinutes() + " minutes");
                }
            }
        }
    }

    private synchronized boolean isStopping() {
        return stopping;
    }

    private synchronized boolean startUnlessStopping(Child child) throws IOException {
        if (!stopping) {
            child.start();
        }
        return !stopping;
    }

    /** The services go first, so that they can still reach the broker as they leave their groups. */
    private void stop(PrintWriter err) {
        synchronized (this) {
            stopping = true;
        }
        try {
            for (List<Child> group : List.of(children.subList(0, children.size() - 1), List.of(broker))) {
                long deadline = System.nanoTime() + LONGEST_STOP.toNanos();
                group.forEach(Child::askToStop);
                for (Child child : group) {
                    child.awaitStop(deadline);
                }
            }
        } catch (IOException | InterruptedException e) {
            err.println("Could not wait for every process to end: " + e);
        }
    }

    private Child service(String name, int servicePort, List<String> own) {
        List<String> options = new ArrayList<>(own);
        options.addAll(List.of(
                "-Dquarkus.http.host=127.0.0.1",
                "-Dquarkus.http.port=" + servicePort,
                "-Dkafka.bootstrap.servers=127.0.0.1:" + broker.port(),
                "-Dsysrel.exit-with-parent=true"));
        return new Child(name, servicePort, java(options, name), data);
    }

    /** The children get this process's heap limit, if the user gave one. */
    private List<String> java(List<String> options, String program) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:+UseSerialGC", "-Xms48m", "-Dshut.up.ojAlgo=true"));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(argument -> argument.startsWith("-Xmx"))
                .forEach(command::add);
        command.addAll(options);
        // From the child's working folder, since Java would split a whole path at any colon in the data folder's name.
        command.addAll(List.of("-jar", data.relativize(programs.jar(program)).toString()));
        return command;
    }
}
