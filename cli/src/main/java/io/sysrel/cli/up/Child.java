package io.sysrel.cli.up;

import io.sysrel.cli.Failure;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One process of the pipeline. Its standard input stays open for as long as this one lives, and it ends with it. */
final class Child {
    static final String BROKER = "broker";

    private static final int PROBE_MILLIS = 2_000;
    private static final int LOG_LINES_SHOWN = 15;

    private final String name;
    private final int port;
    private final List<String> command;
    private final Path data;
    private @Nullable Process process;

    Child(String name, int port, List<String> command, Path data) {
        this.name = name;
        this.port = port;
        this.command = command;
        this.data = data;
    }

    String name() {
        return name;
    }

    int port() {
        return port;
    }

    Path log() {
        return data.resolve("logs").resolve(name + ".log");
    }

    synchronized void start() throws IOException {
        Files.createDirectories(data.resolve("logs"));
        Path run = Files.createDirectories(data.resolve("run"));
        process = new ProcessBuilder(command)
                .directory(data.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log().toFile()))
                .start();
        Files.writeString(run.resolve(name + ".port"), port + "\n");
        Files.writeString(run.resolve(name + ".pid"), process.pid() + "\n");
    }

    synchronized boolean alive() {
        return process != null && process.isAlive();
    }

    boolean ready() {
        try {
            if (name.equals(BROKER)) {
                new Socket(InetAddress.getLoopbackAddress(), port).close();
                return true;
            }
            var probe = (HttpURLConnection) URI.create("http://127.0.0.1:" + port + "/q/health/ready")
                    .toURL()
                    .openConnection(Proxy.NO_PROXY);
            probe.setConnectTimeout(PROBE_MILLIS);
            probe.setReadTimeout(PROBE_MILLIS);
            return probe.getResponseCode() == HttpURLConnection.HTTP_OK;
        } catch (IOException notYet) {
            return false;
        }
    }

    /** A failure that quotes the end of the log. */
    Failure failure(String what) throws IOException {
        List<String> lines = new String(Files.readAllBytes(log()), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.startsWith("\t"))
                .toList();
        return new Failure("The " + name + " " + what + ". The end of " + log() + ":\n"
                + String.join("\n", lines.subList(Math.max(0, lines.size() - LOG_LINES_SHOWN), lines.size())));
    }

    /** Through the handle, because {@link Process#destroy} also closes the input, which makes a service halt. */
    synchronized void askToStop() {
        if (process != null) {
            process.toHandle().destroy();
        }
    }

    /** Waits until this moment of {@link System#nanoTime}, and then kills. */
    synchronized void awaitStop(long deadline) throws InterruptedException, IOException {
        if (process != null && !process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
            process.destroyForcibly().waitFor();
        }
        Files.deleteIfExists(data.resolve("run").resolve(name + ".pid"));
    }
}
