package io.sysrel.worker.model.kubernetes;

import io.sysrel.worker.model.launch.ClusterTool;
import io.sysrel.worker.model.launch.Setback;
import io.sysrel.worker.model.launch.SharedPoll;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** All that this process does in one namespace of a cluster. Its runs share one poll, and take turns for the rest. */
final class Namespace {
    private static final Map<Destination, Namespace> SHARED = new ConcurrentHashMap<>();

    /** Each {@code kubectl} takes some 50 MB, and hundreds of runs may start or end together. */
    private static final int MOST_AT_ONCE = 4;

    /** Events are read once a Job has been pending this long, and then this often. */
    private static final long EVENTS_GAP = TimeUnit.SECONDS.toNanos(5);

    /** A Job, and how far it has come. */
    record Observed(ApiObject.Metadata job, Stage stage) {}

    /** Some calls of {@code kubectl}. */
    interface Work<T> {
        T run() throws Setback;
    }

    private final Kubectl kubectl;
    private final SharedPoll<JobName, Observed> poll = new SharedPoll<>(this::ask, System::nanoTime);
    private final Semaphore turns = new Semaphore(MOST_AT_ONCE, true);

    /** The latest warning about each object, by its uid. */
    private final Map<String, String> warnings = new HashMap<>();

    /** When events were last read, or else since when some Job has been pending. */
    private long calmAt = System.nanoTime();

    private Namespace(Destination destination) {
        kubectl = new Kubectl(destination);
    }

    static Namespace at(Destination destination) {
        return SHARED.computeIfAbsent(destination, Namespace::new);
    }

    SharedPoll<JobName, Observed> poll() {
        return poll;
    }

    <T> T inTurn(Work<T> work) throws Setback {
        turns.acquireUninterruptibly();
        try {
            return work.run();
        } finally {
            turns.release();
        }
    }

    private Map<JobName, Observed> ask(Set<JobName> names) throws Setback {
        String selector = JobName.selector(names.stream().map(JobName::study).toList());
        List<ApiObject> items =
                get(ApiObject.Listing.class, "jobs.batch,pods", selector).items();
        Map<String, ApiObject> jobs = new HashMap<>();
        // By the owner's uid, since the pod of an earlier Job of the same name may linger.
        Map<String, ApiObject> pods = new HashMap<>();
        for (ApiObject item : items) {
            if (item.kind().equals("Job")) {
                jobs.put(item.metadata().name(), item);
            } else {
                item.metadata().ownerReferences().forEach(owner -> pods.put(owner.uid(), item));
            }
        }
        Map<JobName, Observed> observed = new HashMap<>();
        for (JobName name : names) {
            ApiObject job = jobs.get(name.name());
            if (job != null) {
                ApiObject pod = pods.get(job.metadata().uid());
                String warning = warnings.getOrDefault(
                        (pod == null ? job : pod).metadata().uid(), "");
                observed.put(name, new Observed(job.metadata(), Stage.of(job, pod, warning)));
            }
        }
        if (observed.values().stream().noneMatch(job -> job.stage() instanceof Stage.Pending)) {
            calmAt = System.nanoTime();
        } else if (System.nanoTime() - calmAt >= EVENTS_GAP) {
            readWarnings();
            calmAt = System.nanoTime();
        }
        return observed;
    }

    /** A Job that a quota blocks has no pod and no condition, and only its events say why. The next poll uses them. */
    private void readWarnings() {
        try {
            List<ApiObject.Event> events = get(ApiObject.Events.class, "events", "--field-selector=type=Warning")
                    .items();
            warnings.clear();
            events.stream()
                    .sorted(Comparator.comparing(ApiObject.Event::lastTimestamp))
                    .forEach(event -> warnings.put(event.involvedObject().uid(), event.message()));
        } catch (Setback e) {
            // The Jobs can be followed without knowing why they wait.
        }
    }

    private <T> T get(Class<T> type, String kinds, String selector) throws Setback {
        return kubectl.run(
                new byte[0], output -> ApiObject.read(output, type), "get", kinds, selector, "--output=json");
    }

    /** The new Job; empty if there is one of that name already. */
    Optional<ApiObject> createJob(byte[] manifest) throws Setback {
        return unlessItExists(() -> kubectl.run(
                manifest,
                output -> ApiObject.read(output, ApiObject.class),
                "create",
                "--filename=-",
                "--output=json"));
    }

    /** Does nothing if there is one of that name already. */
    void createSecret(byte[] manifest) throws Setback {
        var unused = unlessItExists(
                () -> kubectl.run(manifest, ClusterTool::text, "create", "--filename=-", "--validate=false"));
    }

    private static <T> Optional<T> unlessItExists(Work<T> creation) throws Setback {
        try {
            return Optional.of(creation.run());
        } catch (Setback e) {
            if (Kubectl.saysItExists(e)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    <T> T readLog(String pod, String container, ClusterTool.Reader<T> reader) throws Setback {
        return kubectl.run(new byte[0], reader, "logs", pod, "--container=" + container);
    }

    /** Deletes the Jobs that this option selects, and so their pods and Secrets. Returns whether there were any. */
    boolean deleteJobs(String selector) throws Setback {
        return !inTurn(() -> kubectl.run(
                        "delete", "jobs.batch", selector, "--ignore-not-found", "--wait=false", "--output=name"))
                .isBlank();
    }
}
