package io.sysrel.system.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.protocol.format.Json;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.ControlPlane;
import io.sysrel.system.fixture.InProcess;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Invocation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import io.sysrel.system.fixture.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;

/** {@code launcher: kubernetes} against a real API server and Job controller, whose pods a stand-in node runs. */
@Order(4)
class KubernetesIT {
    /** The studies of {@link Simulator} end after their first runs, which are so many. */
    private static final int RUNS = 5;

    @TempDir
    Path folder;

    private Simulator simulator(String model, String launcherKeys) throws IOException {
        var simulator = new Simulator(folder, model);
        String launcher = "launcher: {type: kubernetes, image: solver, podTemplate: {spec: {containers: [{env:"
                + " [{name: WAVY_FOLDER, value: '%s'}]}]}}%s}".formatted(simulator.folder(), launcherKeys);
        Files.writeString(
                simulator.problem(),
                Files.readString(simulator.problem())
                        .replace("outputs: [g]", "outputs: [g], " + launcher)
                        .replace("cov:", "maxEvaluations: " + RUNS + ", cov:"));
        return simulator;
    }

    private Program run(JobSpace space, Path problem, Object... options) {
        return space.sysrel(Stream.concat(
                        Stream.of("run", problem, "--json", "--out", folder.resolve("run"), "--workers", RUNS),
                        Stream.of(options))
                .toArray());
    }

    private Program resume(JobSpace space, Object... options) {
        return space.sysrel(Stream.concat(
                        Stream.of("resume", folder.resolve("run"), "--json", "--workers", RUNS), Stream.of(options))
                .toArray());
    }

    private Path problem(String model) throws IOException {
        return Files.writeString(
                Files.createDirectories(folder.resolve("model")).resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: command, inputs: [x], outputs: [y], %s}}
                limitStates: {g: m.y}
                """.formatted(model));
    }

    private static void assertAllRunsGood(JsonNode result) {
        assertThat(result.at("/evaluations/total").asInt()).isEqualTo(RUNS);
        assertThat(result.at("/evaluations/failed").asInt()).isZero();
    }

    @SideBySide
    void thePortalByJobsGivesTheResultOfALocalRun() throws IOException {
        Outside.requireOnPath("ccx");
        var space = new JobSpace("portal");
        Path portal = Installation.example("simulators/portal/portal.yaml");
        List<Object> options = List.of("--json", "--workers", 8, "--set", "analysis.batch=8", "--out");
        Program byJobs = space.sysrel(Stream.of(
                        List.of("run", portal, "--set", "models.fe.launcher={type: kubernetes, image: calculix}"),
                        options,
                        List.of(folder.resolve("jobs")))
                .flatMap(List::stream)
                .toArray());
        Invocation local = InProcess.sysrel(Stream.of(List.of("run", portal), options, List.of(folder.resolve("local")))
                .flatMap(List::stream)
                .toArray());
        assertThat(byJobs.exitsWith(0).json()).isEqualTo(local.exitsWith(0).json());
        assertThat(folder.resolve("jobs/report.html")).content().contains("a Kubernetes Job of the image calculix");
        space.awaitEmpty();
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    @ResourceLock(ControlPlane.LOCK)
    void aKillOfSysrelAndThenOfTheControlPlaneLosesAndRepeatsNoRun() throws IOException {
        var space = new JobSpace("kills");
        Simulator simulator = simulator("m", "");
        simulator.holdFrom(2);
        try (Program killed = run(space, simulator.problem())) {
            simulator.awaitStarts(RUNS);
        }
        simulator.holdFrom(4);
        Await.until(
                "runs have ended unwatched",
                () -> space.names("jobs", "--field-selector=status.successful=0")
                                .size()
                        == 2);
        Program resumed = resume(space);
        Await.until("they are collected", () -> space.names("jobs").size() == 2);
        ControlPlane.shared().whileKilled(() -> {
            simulator.release();
            resumed.awaitOutput("kubectl failed");
        });
        assertAllRunsGood(resumed.json());
        assertThat(simulator.starts()).hasSize(RUNS).doesNotHaveDuplicates();
        space.awaitEmpty();
    }

    @SideBySide
    void aJobThatWasLeftWithoutItsSecretGetsItOnResume() throws IOException {
        var space = new JobSpace("secretless");
        Simulator simulator = simulator("m", "");
        space.limit("secrets: 0");
        try (Program killed = run(space, simulator.problem())) {
            Await.until("the Jobs exist", () -> space.names("jobs").size() == RUNS);
        }
        space.limit("secrets: 9");
        assertAllRunsGood(resume(space).json());
        assertThat(simulator.starts()).hasSize(RUNS).doesNotHaveDuplicates();
        space.awaitEmpty();
    }

    /** Each has a work folder of its own, as a new pod has. */
    private Program worker(JobSpace space, Simulator simulator) throws IOException {
        return space.sysrel(
                        "worker",
                        simulator.problem(),
                        "--bootstrap",
                        Pipeline.shared().broker().address(),
                        "--slots",
                        RUNS,
                        "--work",
                        Files.createTempDirectory(folder, "work"))
                .awaitOutput("ready");
    }

    private static String submit(Simulator simulator) {
        return Pipeline.shared()
                .client("submit", simulator.problem())
                .exitsWith(0)
                .out()
                .strip();
    }

    @SideBySide
    void runsOutliveAKilledWorkerAndAStoppedOneWithNoDisk() throws IOException {
        var space = new JobSpace("workers", "default");
        space.environment.put("SYSREL_RUN_NAMESPACE", "workers");
        Simulator simulator = simulator("outliving", "");
        Api api = Pipeline.shared().api();
        simulator.holdFrom(1);
        String id;
        try (Program killed = worker(space, simulator)) {
            id = submit(simulator);
            simulator.awaitStarts(RUNS);
        }
        simulator.holdFrom(3);
        try (Program stopped = worker(space, simulator)) {
            Await.until(
                    "the runs that ended unwatched are collected",
                    () -> space.names("jobs").size() == RUNS - 2);
            stopped.terminate().exitsWith(143);
        }
        assertThat(simulator.running()).hasSize(RUNS - 2);
        simulator.release();
        try (Program last = worker(space, simulator)) {
            assertAllRunsGood(api.awaitResult(id));
            space.awaitEmpty();
        }
        assertThat(simulator.starts()).hasSize(RUNS).doesNotHaveDuplicates();
    }

    @SideBySide
    void cancellingEndsTheJobsOfALiveWorkerAndOfADeadOne() throws IOException {
        var space = new JobSpace("cancel", "default");
        Simulator simulator = simulator("withdrawn", ", namespace: cancel");
        Pipeline pipeline = Pipeline.shared();
        simulator.holdFrom(1);
        String orphaned;
        try (Program killed = worker(space, simulator)) {
            space.limit("pods: 2");
            String id = submit(simulator);
            pipeline.api()
                    .awaitActivity(id, "(2 running, 3 pending, 0 queued): its Job has no pod yet: 'exceeded quota");
            pipeline.client("cancel", id).exitsWith(0);
            space.awaitEmpty();
            orphaned = submit(simulator);
            Await.until("its Jobs exist", () -> space.names("jobs").size() == RUNS);
        }
        pipeline.client("cancel", orphaned).exitsWith(0);
        try (Program next = worker(space, simulator)) {
            space.awaitEmpty();
        }
        assertThat(simulator.anyRunning()).isFalse();
    }

    @SideBySide
    void aSubmittedProblemCannotChooseAnImageOrACommand() throws IOException {
        Api api = Pipeline.shared().api();
        for (String model : List.of("command, command: [solver]", "remote")) {
            String problem = Files.readString(problem("launcher: {type: kubernetes, image: mine}"))
                    .replace("type: command", "type: " + model);
            assertThat(api.post(Api.STUDIES, problem).statusCode()).as(model).isEqualTo(400);
        }
    }

    @SideBySide
    void anEvictedRunIsMadeAgainAndAnInterruptLeavesNoJob() throws IOException {
        var space = new JobSpace("eviction");
        Simulator simulator = simulator("m", "");
        simulator.holdFrom(1);
        Program interrupted = run(space, simulator.problem());
        simulator.awaitStarts(RUNS);
        interrupted.terminate().exitsWith(143);
        space.awaitEmpty();

        Program resumed = resume(space);
        simulator.awaitStarts(2 * RUNS);
        String pod = space.names("pods").get(0).replace("pod/", "");
        Path eviction = Files.writeString(
                folder.resolve("eviction.json"),
                "{\"apiVersion\": \"policy/v1\", \"kind\": \"Eviction\", \"metadata\": {\"name\": \"" + pod + "\"}}");
        space.kubectl("create", "--raw", "/api/v1/namespaces/eviction/pods/" + pod + "/eviction", "-f", eviction);
        simulator.awaitStarts(2 * RUNS + 1);
        simulator.release();
        assertAllRunsGood(resumed.json());
        assertThat(simulator.starts()).hasSize(2 * RUNS + 1);
        space.awaitEmpty();
    }

    @SideBySide
    void aMissingImageIsAnOutageAndAFullQuotaIsWaitedOut() throws IOException {
        var space = new JobSpace("waiting");
        Simulator simulator = simulator("m", "");
        JsonNode outage = run(space, simulator.problem(), "--set", "models.m.launcher.image=absent:1")
                .exitsWith(1)
                .json();
        assertThat(outage.at("/evaluations/total").asInt()).isZero();
        assertThat(outage.get("warnings").toString()).contains("the image absent:1 cannot be pulled", "not found");
        space.awaitEmpty();

        space.limit("pods: 0, count/jobs.batch: 3");
        Program resumed = resume(space, "--set", "models.m.launcher.image=solver");
        resumed.awaitOutput("waiting for the cluster to run m (5 pending, 0 queued)")
                .awaitOutput("exceeded quota: few");
        assertThat(simulator.starts()).isEmpty();
        space.limit("pods: 9, count/jobs.batch: 9");
        assertAllRunsGood(resumed.json());
        assertThat(simulator.starts()).hasSize(RUNS);
        space.awaitEmpty();
    }

    @SideBySide
    void runningOutOfMemoryIsAFailedRun() throws IOException {
        var space = new JobSpace("memory");
        Path problem = problem("""
                command: [python3, -c, 'import time; held = "x" * 200_000_000; time.sleep(170)'],
                  launcher: {type: kubernetes, image: solver, resources: {cpu: 500m, memory: 100Mi}}""");
        Program check = space.sysrel("check", problem, "--evaluate").awaitEnd();
        assertThat(check.out() + check.err())
                .contains("as a Kubernetes Job of the image solver, with cpu 500m, memory 100Mi")
                .contains("it ran out of memory", "its files are kept in");
        space.awaitEmpty();
    }

    @SideBySide
    void aFailedRunIsRetriedAndItsFilesComeBack() throws IOException {
        var space = new JobSpace("failure");
        Path starts = folder.resolve("starts");
        Path problem = problem("""
                command: [sh, -c, 'echo >> "$0"; echo pivot > job.msg; echo singular >&2; exit 3', '%s'],
                  retries: 1, launcher: {type: kubernetes, image: solver}""".formatted(starts));
        Program check = space.sysrel("check", problem, "--evaluate").awaitEnd();
        Matcher failure = Pattern.compile("(?s)after 2 attempts.*status 3: singular.*its files are kept in ([^)]*)")
                .matcher(check.out() + check.err());
        assertThat(failure.find()).as(check.out() + check.err()).isTrue();
        assertThat(Path.of(failure.group(1), "job.msg")).hasContent("pivot");
        assertThat(Files.readAllLines(starts)).hasSize(2);
        space.awaitEmpty();
    }

    @SideBySide
    void fromPythonScriptsAndLargeFilesAreStagedAndUsersTextStaysText() throws IOException {
        var space = new JobSpace("python");
        String text = "it's $(HOME) $$ `id` \\n\n\"; ä * /sysrel";
        Path problem = problem("""
                command: [./drive.sh, ../common/solve.py, %s], files: [mesh], launcher: {type: kubernetes, image: solver}""".formatted(Json.pretty(text)));
        Path model = problem.getParent();
        byte[] mesh = new byte[1_500_000];
        new Random(1).nextBytes(mesh);
        Files.write(model.resolve("mesh"), mesh);
        assertThat(Files.writeString(model.resolve("drive.sh"), "#!/bin/sh\nexec python3 \"$@\"\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
        Path common = Files.createDirectory(folder.resolve("common"));
        Files.writeString(common.resolve("expected.py"), "TEXT = " + Json.pretty(text));
        Files.writeString(common.resolve("solve.py"), """
                import json, os, sys, expected
                assert sys.argv[1] == expected.TEXT and os.path.getsize("mesh") == 1500000
                assert os.path.realpath(expected.__file__).startswith(os.getcwd()), "it is read in place"
                assert "SYSREL_API_TOKEN" not in os.environ
                print(json.dumps({"y": 3 - json.load(sys.stdin)["x"]}))
                """);

        Path installed = folder.resolve("sysrel");
        Program.start("cp", "-r", "python/src/sysrel", installed).exitsWith(0);
        Files.createSymbolicLink(installed.resolve("_runtime"), Installation.home());
        Map<String, String> environment = new HashMap<>(space.environment);
        environment.put("SYSREL_API_TOKEN", "secret");
        String script = """
                import sys, sysrel
                result = sysrel.run(sys.argv[1], workers=5, out="run", progress=False, set={
                    "analysis.maxEvaluations": 4,
                    "models.m.launcher": {"type": "kubernetes", "image": "solver", "resources": {"cpu": 1}}})
                print(open("run/result.json").read())
                """;
        JsonNode result = new Program(environment, folder, List.of(Outside.PYTHON, "-c", script, problem))
                .exitsWith(0)
                .json();
        assertThat(result.at("/evaluations/failed").asInt())
                .as("%s", result.get("warnings"))
                .isZero();
        assertThat(result.at("/evaluations/total").asInt()).isPositive();
        space.awaitEmpty();
    }

    @SideBySide
    void whatTheClusterRefusesIsAnOutageInItsOwnWords() throws IOException {
        var space = new JobSpace("refusals");
        Map<String, String> refusals = Map.of(
                "namespace: default", "cannot create resource",
                "podTemplate: {spec: {nodeSelektor: {a: b}}}", "unknown field",
                "podTemplate: {spec: {hostNetwork: true}}", "violates PodSecurity");
        for (Map.Entry<String, String> refusal : refusals.entrySet()) {
            Path problem =
                    problem("command: [solver], launcher: {type: kubernetes, image: a, " + refusal.getKey() + "}");
            Program check = space.sysrel("check", problem, "--evaluate").awaitEnd();
            assertThat(check.out() + check.err()).contains(refusal.getValue());
            assertThat(check.exit()).isNotZero();
        }
        space.awaitEmpty();
    }
}
