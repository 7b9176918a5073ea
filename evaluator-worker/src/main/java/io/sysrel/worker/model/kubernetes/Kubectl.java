package io.sysrel.worker.model.kubernetes;

import io.sysrel.worker.model.launch.ClusterTool;
import io.sysrel.worker.model.launch.Setback;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Runs {@code kubectl} for one namespace. It gets no {@code --request-timeout}, with which it ignores a pod's credentials. */
final class Kubectl {
    private static final Pattern FULL =
            Pattern.compile("exceeded quota|status unknown for quota|cannot be fulfilled on resourcequotas");

    private static final Pattern REFUSAL = Pattern.compile(
            "from server \\((Forbidden|Invalid|BadRequest|NotFound|AlreadyExists|RequestEntityTooLarge)\\)"
                    + "|is forbidden|is invalid|already exists");

    /** An API server that has just started refuses everyone until it has read the roles. */
    private static final long RECOVERY = TimeUnit.MINUTES.toNanos(1);

    private final Destination destination;
    private final ClusterTool tool = new ClusterTool(name -> false, this::judge);
    private volatile boolean everAnswered;
    private volatile long silentAt = System.nanoTime() - RECOVERY;

    Kubectl(Destination destination) {
        this.destination = destination;
    }

    String run(String... arguments) throws Setback {
        return run(new byte[0], ClusterTool::text, arguments);
    }

    <T> T run(byte[] input, ClusterTool.Reader<T> reader, String... arguments) throws Setback {
        List<String> command = new ArrayList<>(List.of("kubectl"));
        command.addAll(List.of(arguments));
        command.addAll(destination.options());
        T value = tool.run(command, input, reader);
        everAnswered = true;
        return value;
    }

    static boolean saysItExists(Setback setback) {
        return setback.reason().contains("already exists");
    }

    private Setback.Kind judge(String complaint) {
        if (FULL.matcher(complaint).find()) {
            everAnswered = true;
            return Setback.Kind.FULL;
        }
        if (REFUSAL.matcher(complaint).find()) {
            everAnswered = true;
            return System.nanoTime() - silentAt < RECOVERY ? Setback.Kind.UNANSWERED : Setback.Kind.REFUSED;
        }
        // A cluster that has never answered is more likely misconfigured than restarting.
        if (!everAnswered) {
            return Setback.Kind.REFUSED;
        }
        silentAt = System.nanoTime();
        return Setback.Kind.UNANSWERED;
    }
}
