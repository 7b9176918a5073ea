package io.sysrel.worker.model.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EnvironmentTest {
    @Test
    void whatConfiguresThisProcessGoesInAnySpellingAndAllElseStays() {
        List<String> theirs = List.of("HOME", "PATH", "JAVA_HOME", "LM_LICENSE_FILE", "MP_PROCS", "VENDOR_TOKEN");
        Map<String, String> variables = new HashMap<>(Map.of(
                "KAFKA_SASL_JAAS_CONFIG", "required username=\"a\" password=\"${broker.login:none}\";",
                "SYSREL_WORKER_FOLDER", "${HOME}/work"));
        List.of(
                        "BROKER_LOGIN",
                        "SYSREL_API_TOKEN",
                        "kafka.ssl.key.password",
                        "_PROD_KAFKA_SSL_KEY_PASSWORD",
                        "%prod.sysrel.api.token",
                        "QUARKUS_HTTP_PORT",
                        "MP_MESSAGING_CONNECTOR_SMALLRYE_KAFKA_SASL_JAAS_CONFIG",
                        "JAVA_TOOL_OPTIONS",
                        "JDK_JAVA_OPTIONS",
                        "_JAVA_OPTIONS",
                        "JAVA_OPTS")
                .forEach(name -> variables.put(name, "ours"));
        theirs.forEach(name -> variables.put(name, "theirs"));
        Environment.removeOurs(variables);
        assertThat(variables).containsOnlyKeys(theirs);
    }
}
