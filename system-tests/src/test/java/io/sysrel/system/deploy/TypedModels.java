package io.sysrel.system.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Holds resources against their makers' typed models: Java's for Kubernetes and Strimzi, TypeScript's for the rest. */
final class TypedModels {
    private static final Path SCHEMAS = Installation.ROOT.resolve("deploy/schemas");
    private static final String KUBERNETES = "io.fabric8.kubernetes.api.model.";
    private static final String STRIMZI = "io.strimzi.api.kafka.model.";
    private static final Map<String, String> JAVA_PACKAGES = Map.of(
            "v1", KUBERNETES,
            "apps/v1", KUBERNETES + "apps.",
            "policy/v1", KUBERNETES + "policy.v1.",
            "networking.k8s.io/v1", KUBERNETES + "networking.v1.");
    private static final Map<String, String> STRIMZI_PACKAGES =
            Map.of("Kafka", "kafka.", "KafkaNodePool", "nodepool.", "KafkaTopic", "topic.", "KafkaUser", "user.");
    private static final Map<String, String> NPM_PACKAGES =
            Map.of("keda.sh/v1alpha1", "keda", "monitoring.coreos.com/v1", "prometheus-operator");

    /** The models keep an unknown field quietly, through an any-setter; without that, it is an error. */
    private static final ObjectMapper STRICT = new ObjectMapper()
            .setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
                private static final long serialVersionUID = 1;

                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            });

    private TypedModels() {}

    /** All that is wrong with the resources, as text; empty if nothing is. */
    static String faults(List<JsonNode> resources) throws IOException, ClassNotFoundException {
        List<String> faults = new ArrayList<>();
        StringBuilder typescript = new StringBuilder();
        for (JsonNode resource : resources) {
            String version = resource.get("apiVersion").asText();
            String kind = resource.get("kind").asText();
            if (NPM_PACKAGES.containsKey(version)) {
                typescript.append("export const r%d: import(\"@kubernetes-models/%s/%s/%s\").I%s = %s;%n"
                        .formatted(typescript.length(), NPM_PACKAGES.get(version), version, kind, kind, resource));
                continue;
            }
            String prefix = version.equals("kafka.strimzi.io/v1")
                    ? STRIMZI + STRIMZI_PACKAGES.get(kind)
                    : JAVA_PACKAGES.get(version);
            try {
                STRICT.treeToValue(resource, Class.forName(prefix + kind));
            } catch (IOException e) {
                faults.add(kind + ": " + e.getMessage());
            }
        }
        return String.join("\n", faults) + (typescript.isEmpty() ? "" : compile(typescript.toString()));
    }

    private static String compile(String typescript) throws IOException {
        Path compiler = SCHEMAS.resolve("node_modules/.bin/tsc");
        Outside.requireOnPath(compiler.toString());
        Path file = Files.writeString(
                Files.createDirectories(SCHEMAS.resolve("target")).resolve("resources.mts"), typescript);
        Program check = Program.start(
                compiler, "--noEmit", "--strict", "--skipLibCheck", "--lib", "es2020", "--module", "nodenext", file);
        return check.exit() == 0 ? "" : "tsc: " + check.out() + check.err();
    }
}
