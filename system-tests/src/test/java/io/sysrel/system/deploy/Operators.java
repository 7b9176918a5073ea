package io.sysrel.system.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import io.sysrel.system.fixture.ControlPlane;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The resources of Strimzi, KEDA and Prometheus, without the operators. Their makers' typed models check the fields, Java's
 * for Strimzi and TypeScript's for the rest, so the definitions that the API server is given need only name the kinds.
 */
final class Operators {
    private static final Path SCHEMAS = Installation.ROOT.resolve("deploy/schemas");
    private static final String STRIMZI = "io.strimzi.api.kafka.model.";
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

    private Operators() {}

    /** Has the API server store the kinds that the production overlay uses. */
    static void define(ControlPlane cluster) {
        cluster.apply(Manifests.overlay("production").ofKind("Kafka.*|ScaledObject|PodMonitor|PrometheusRule").stream()
                .map(resource -> definition(
                        resource.get("apiVersion").asText(),
                        resource.get("kind").asText()))
                .distinct()
                .collect(Collectors.joining("---\n")));
        cluster.kubectl("wait", "--for=condition=Established", "crd", "--all", "--timeout=3m")
                .exitsWith(0);
    }

    private static String definition(String apiVersion, String kind) {
        String[] groupAndVersion = apiVersion.split("/", -1);
        return """
                apiVersion: apiextensions.k8s.io/v1
                kind: CustomResourceDefinition
                metadata: {name: %1$s.%2$s}
                spec:
                  group: %2$s
                  names: {kind: %4$s, plural: %1$s}
                  scope: Namespaced
                  versions:
                    - name: %3$s
                      served: true
                      storage: true
                      schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                """.formatted(kind.toLowerCase(Locale.ROOT) + "s", groupAndVersion[0], groupAndVersion[1], kind);
    }

    /** All that is wrong with the operators' resources among these, as text; empty if nothing is. */
    static String faults(List<JsonNode> resources) throws IOException, ClassNotFoundException {
        List<String> faults = new ArrayList<>();
        StringBuilder typescript = new StringBuilder();
        for (JsonNode resource : resources) {
            String version = resource.get("apiVersion").asText();
            String kind = resource.get("kind").asText();
            if (NPM_PACKAGES.containsKey(version)) {
                typescript.append("export const r%d: import(\"@kubernetes-models/%s/%s/%s\").I%s = %s;%n"
                        .formatted(typescript.length(), NPM_PACKAGES.get(version), version, kind, kind, resource));
            } else if (version.equals("kafka.strimzi.io/v1")) {
                try {
                    STRICT.treeToValue(resource, Class.forName(STRIMZI + STRIMZI_PACKAGES.get(kind) + kind));
                } catch (IOException e) {
                    faults.add(kind + ": " + e.getMessage());
                }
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
