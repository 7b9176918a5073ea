package io.sysrel.system.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.InProcess;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Nodes;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import io.sysrel.system.fixture.Simulator;
import io.sysrel.transport.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FeatureUpdate;
import org.apache.kafka.clients.admin.FeatureUpdate.UpgradeType;
import org.apache.kafka.clients.admin.UpdateFeaturesOptions;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** An operator's first day on a Kafka of their own. One set of processes meets each obstacle in turn, and none exits. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BrokerSetupIT {
    /** Looked up only in the test's own hosts file. */
    private static final String HOST = "broker.test";

    /** What another application's client file may hold. Each line would stop or harm one of our clients. */
    private static final List<String> CLIENT_FILE = List.of(
            "session.timeout.ms=45000",
            "auto.offset.reset=latest",
            "isolation.level=read_committed",
            "enable.auto.commit=true",
            "group.id=theirs",
            "group.protocol=consumer",
            "acks=0",
            "transactional.id=theirs",
            "max.request.size=10",
            "value.deserializer=com.example.Missing",
            "interceptor.classes=com.example.Missing",
            "topic=theirs");

    @TempDir
    static Path folder;

    private static final Api API = new Api(Pipeline.PORTS.spare());
    private static final Api HEALTH = new Api(Pipeline.PORTS.spare());
    private static Nodes kafka;
    private static Admin admin;
    private static Path hosts;
    private static Simulator simulator;
    private static Program orchestrator;
    private static Program service;
    private static Program command;
    private static Program unwanted;
    private static String builtInStudy;
    private static String externalStudy;

    @BeforeAll
    static void startEverythingAtOnce() throws IOException {
        kafka = new Nodes(folder, 1, """
                authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
                allow.everyone.if.no.acl.found=true""");
        admin = kafka.admin();
        hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n");
        // Java would remember for 10 s that the name was missing.
        Path noCache = Files.writeString(folder.resolve("java.security"), "networkaddress.cache.negative.ttl=0\n");
        String address = HOST + ":" + kafka.broker(0).port();
        Map<String, String> environment = new HashMap<>();
        environment.put(
                "JAVA_TOOL_OPTIONS",
                "-XX:TieredStopAtLevel=1 -Djdk.net.hosts.file=" + hosts + " -Djava.security.properties=" + noCache);
        simulator = new Simulator(folder, "wavy");
        Path file = Files.write(folder.resolve("client.properties"), CLIENT_FILE);
        command = Installation.sysrel(
                environment, "worker", simulator.problem(), "--bootstrap", address, "--kafka-config", file);

        environment.put("KAFKA_BOOTSTRAP_SERVERS", address);
        for (String line : CLIENT_FILE) {
            String[] parts = line.split("=", 2);
            environment.put("KAFKA_" + parts[0].toUpperCase(Locale.ROOT).replace('.', '_'), parts[1]);
        }
        orchestrator = kafka.service("orchestrator", API, environment);
        service = kafka.service("evaluator-worker", HEALTH, environment);
        unwanted = kafka.service("sampler-service", new Api(Pipeline.PORTS.spare()), environment);
        kafka.awaitAll();
        setShareVersion(0, UpgradeType.SAFE_DOWNGRADE);
    }

    @AfterAll
    static void stop() {
        admin.close();
        command.close();
        kafka.close();
    }

    @Test
    @Order(1)
    void aNameThatDoesNotResolveYetIsWaitedFor() throws IOException {
        for (Program program : List.of(orchestrator, service, command, unwanted)) {
            program.awaitOutput("no host name in " + HOST);
        }
        unwanted.terminate();
        Await.until("a waiting service ends on SIGTERM", () -> !unwanted.alive());
        Files.writeString(hosts, "127.0.0.1 " + HOST + "\n", StandardOpenOption.APPEND);
        API.awaitReady();
        builtInStudy = API.submit("""
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                limitStates: {g: 2.5 - x}
                analysis: {learn: limit-states}
                """);
        externalStudy = submitExternal();
    }

    @Test
    @Order(2)
    void shareGroupsThatAreSwitchedOffAreNamedWithTheirRemedy() {
        assertBothWorkersSay("kafka-features.sh --bootstrap-server HOST:PORT upgrade --feature share.version=1");
    }

    @Test
    @Order(3)
    void soIsAMissingRight() {
        List<AclBinding> noAnswers = denial(AclOperation.WRITE, ResourceType.TOPIC, "sysrel.evaluations.results");
        List<AclBinding> noGroups = denial(AclOperation.ALTER_CONFIGS, ResourceType.GROUP, "sysrel.evaluations");
        Cluster.await(admin.createAcls(noAnswers).all());
        Cluster.await(admin.createAcls(noGroups).all());
        setShareVersion(1, UpgradeType.UPGRADE);
        assertBothWorkersSay("lacks the right Write on the topic sysrel.evaluations.results");
        lift(noAnswers);
        assertBothWorkersSay("lacks the right AlterConfigs on the group sysrel.evaluations.requests");
        lift(noGroups);
    }

    @Test
    @Order(4)
    void onceAllIsPutRightTheQueuedJobsRunWhateverTheClientFileSays() {
        command.awaitOutput("ready: ").awaitOutput("Ignoring Kafka settings");
        HEALTH.awaitReady();
        API.awaitActivity(builtInStudy, "estimating iteration 1");
        API.awaitActivity(externalStudy, "estimating iteration 1");
        assertThat(simulator.starts())
                .doesNotHaveDuplicates()
                .hasSize(API.study(externalStudy).at("/evaluations/total").asInt());
    }

    private static String submitExternal() {
        return InProcess.sysrel("submit", simulator.problem(), "--server", API.url())
                .exitsWith(0)
                .out()
                .strip();
    }

    private static void assertBothWorkersSay(String remedy) {
        assertThat(command.awaitOutput(remedy).err()).doesNotContain("ready: ");
        service.awaitOutput(remedy);
        Await.until(
                "its health says why",
                () -> HEALTH.get("/q/health/ready").body().contains(remedy));
        assertThat(HEALTH.get("/q/health/ready").statusCode()).isEqualTo(503);
        assertThat(HEALTH.get("/q/health/live").statusCode()).isEqualTo(200);
        API.awaitActivity(builtInStudy, remedy);
        API.awaitActivity(externalStudy, remedy);
        assertThat(simulator.starts()).isEmpty();
    }

    private static void setShareVersion(int level, UpgradeType type) {
        var update = Map.of("share.version", new FeatureUpdate((short) level, type));
        Cluster.await(admin.updateFeatures(update, new UpdateFeaturesOptions()).all());
    }

    /** A resource that has any rule allows only what its rules allow, so the rest is allowed in so many words. */
    private static List<AclBinding> denial(AclOperation operation, ResourceType type, String prefix) {
        var resource = new ResourcePattern(type, prefix, PatternType.PREFIXED);
        return List.of(
                new AclBinding(
                        resource, new AccessControlEntry("User:*", "*", AclOperation.ALL, AclPermissionType.ALLOW)),
                new AclBinding(resource, new AccessControlEntry("User:*", "*", operation, AclPermissionType.DENY)));
    }

    private static void lift(List<AclBinding> denial) {
        Cluster.await(admin.deleteAcls(denial.stream().map(AclBinding::toFilter).toList())
                .all());
    }
}
