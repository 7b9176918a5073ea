package io.sysrel.cli.up;

import io.sysrel.protocol.input.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Hands out distinct loopback ports that nothing listens on. */
public final class Ports {
    /** Below the range of outgoing connections, one of which could otherwise take a port before its service does. */
    private static final int FIRST_SPARE = 20_000;

    private static final int LAST_SPARE = 32_000;
    private static final int HIGHEST = 65_535;

    private final Set<Integer> claimed = new HashSet<>();

    /** The port that the user chose with this option, if it is free. */
    int claim(int port, String option) {
        if (port < 1 || port > HIGHEST) {
            throw new BadInputException(option + " must lie between 1 and " + HIGHEST + "; got " + port);
        }
        if (!claimed.add(port) || !free(port)) {
            throw new BadInputException("Port " + port + " is already in use on this machine. Stop what holds it, or"
                    + " choose another with " + option + ".");
        }
        return port;
    }

    public synchronized int spare() {
        return ThreadLocalRandom.current()
                .ints(1_000, FIRST_SPARE, LAST_SPARE)
                .filter(port -> free(port) && claimed.add(port))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("no loopback port is free"));
    }

    private static boolean free(int port) {
        try (var socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
