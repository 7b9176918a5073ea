package io.sysrel.worker.model.launch;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps a local run that exhausts a container's memory from taking this process with it. Kubernetes has Linux kill
 * every process of such a container, so there the largest run is stopped just before the limit is reached.
 */
final class MemoryGuard {
    static final MemoryGuard SHARED = new MemoryGuard(new File("/sys/fs/cgroup"));

    /** What is left is the room for a solver to grow in between two looks. */
    private static final double FULL = 0.95;

    /** Linux frees cached files when memory is short, and so they do not count. */
    private static final Pattern HELD_BYTES = Pattern.compile("(?m)^(?:anon|shmem) (\\d+)$");

    private static final Pattern RESIDENT_KILOBYTES = Pattern.compile("(?m)^VmRSS:\\s+(\\d+)");

    private final File cgroup;

    /** In bytes; 0 unless reaching it kills all processes. */
    private final long limit;

    private final Set<ProcessHandle> runs = ConcurrentHashMap.newKeySet();

    /** @param cgroup the container's own folder of cgroup v2 */
    MemoryGuard(File cgroup) {
        this.cgroup = cgroup;
        String most = read(new File(cgroup, "memory.max"));
        limit = read(new File(cgroup, "memory.oom.group")).equals("1") && most.matches("\\d{1,18}")
                ? Long.parseLong(most)
                : 0;
    }

    /** Kills this run if memory is nearly exhausted and no other run holds more. Gives the reason if it did. */
    synchronized Optional<String> enforce(ProcessHandle run) {
        if (limit == 0) {
            return Optional.empty();
        }
        runs.removeIf(other -> !other.isAlive());
        runs.add(run);
        if (sum(HELD_BYTES, new File(cgroup, "memory.stat")) < FULL * limit
                || !run.equals(runs.stream()
                        .max(Comparator.comparingLong(MemoryGuard::kilobytes))
                        .orElse(null))) {
            return Optional.empty();
        }
        long held = kilobytes(run);
        if (held << 10 < (1 - FULL) * limit) {
            // So small a run is not the cause, and its end would not help.
            return Optional.empty();
        }
        family(run).forEach(ProcessHandle::destroyForcibly);
        ProcessTree.end(run);
        return Optional.of("it ran out of memory: it held " + (held >> 10) + " MiB when its container had nearly used"
                + " up its " + (limit >> 20) + " MiB");
    }

    private static List<ProcessHandle> family(ProcessHandle run) {
        return Stream.concat(Stream.of(run), run.descendants()).toList();
    }

    private static long kilobytes(ProcessHandle run) {
        return family(run).stream()
                .mapToLong(process -> sum(RESIDENT_KILOBYTES, new File("/proc/" + process.pid() + "/status")))
                .sum();
    }

    private static long sum(Pattern figure, File file) {
        return figure.matcher(read(file))
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .sum();
    }

    private static String read(File file) {
        try (InputStream in = new FileInputStream(file)) {
            return ClusterTool.text(in).strip();
        } catch (IOException none) {
            return "";
        }
    }
}
