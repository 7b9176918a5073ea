package io.sysrel.system.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.Program;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Retry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** Does Strimzi's part on one node: TLS and SCRAM on port 9093, and the users and rights of the KafkaUser resources. */
final class SecureBroker {
    private static final String PASSWORD = "for-tests-only";

    private SecureBroker() {}

    /** Starts the broker from a plain one's variables, and gives the file of its certificate. */
    static Path start(Stage stage, Path folder, Map<String, String> plain, List<JsonNode> users) throws IOException {
        Path keys = folder.resolve("broker.p12");
        Path certificate = folder.resolve("ca.crt");
        Path keytool = Path.of(System.getProperty("java.home"), "bin", "keytool");
        Program.start(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        keys,
                        "-storepass",
                        PASSWORD)
                .exitsWith(0);
        Program.start(keytool, "-exportcert", "-rfc", "-file", certificate, "-keystore", keys, "-storepass", PASSWORD)
                .exitsWith(0);

        Map<String, String> environment = new HashMap<>(plain);
        environment.put("KAFKA_LISTENERS", "CLIENTS://operator:9091,TLS://kafka:9093,CONTROLLER://kafka:9090");
        environment.put("KAFKA_ADVERTISED_LISTENERS", "CLIENTS://operator:9091,TLS://kafka:9093");
        environment.put("KAFKA_CONTROLLER_QUORUM_VOTERS", "1@kafka:9090");
        environment.put("KAFKA_LISTENER_SECURITY_PROTOCOL_MAP", "CLIENTS:PLAINTEXT,TLS:SASL_SSL,CONTROLLER:PLAINTEXT");
        environment.put("KAFKA_SASL_ENABLED_MECHANISMS", "SCRAM-SHA-512");
        environment.put(
                "KAFKA_LISTENER_NAME_TLS_SCRAM-SHA-512_SASL_JAAS_CONFIG",
                "org.apache.kafka.common.security.scram.ScramLoginModule required;");
        environment.put("KAFKA_SSL_KEYSTORE_LOCATION", keys.toString());
        environment.put("KAFKA_SSL_KEYSTORE_PASSWORD", PASSWORD);
        environment.put("KAFKA_AUTHORIZER_CLASS_NAME", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        environment.put("KAFKA_SUPER_USERS", "User:ANONYMOUS");
        stage.startBroker(environment);

        try (Admin operator = operator(stage)) {
            users.forEach(user -> Retry.untilDone("make a user", () -> create(operator, user)));
        }
        return certificate;
    }

    static void deleteTopic(Stage stage, String topic) {
        try (Admin operator = operator(stage)) {
            Cluster.await(operator.deleteTopics(List.of(topic)).all());
            Await.until(
                    topic + " is gone",
                    () -> !Cluster.await(operator.listTopics().names()).contains(topic));
        }
    }

    private static Admin operator(Stage stage) {
        return Admin.create(Map.<String, Object>of("bootstrap.servers", stage.local("operator:9091")));
    }

    /** The entry {@code sasl.jaas.config} of the Secret that Strimzi makes for a user. */
    static String login(String user) {
        return "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"" + user + "\" password=\""
                + PASSWORD + "\";";
    }

    private static void create(Admin operator, JsonNode user) {
        String name = user.at("/metadata/name").asText();
        var scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
        Cluster.await(
                operator.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(name, scram, PASSWORD)))
                        .all());
        List<AclBinding> rights = new ArrayList<>();
        for (JsonNode rule : user.at("/spec/authorization/acls")) {
            var resource = new ResourcePattern(
                    ResourceType.fromString(rule.at("/resource/type").asText()),
                    rule.at("/resource/name").asText(),
                    rule.at("/resource/patternType").asText().equals("prefix")
                            ? PatternType.PREFIXED
                            : PatternType.LITERAL);
            for (JsonNode operation : rule.get("operations")) {
                var allowed = AclOperation.fromString(operation.asText().replaceAll("(?<=.)[A-Z]", "_$0"));
                rights.add(new AclBinding(
                        resource, new AccessControlEntry("User:" + name, "*", allowed, AclPermissionType.ALLOW)));
            }
        }
        Cluster.await(operator.createAcls(rights).all());
    }
}
