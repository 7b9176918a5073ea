package io.sysrel.system.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The deployment files as their own tools render them. */
record Manifests(String text) {
    static final String TOKEN = "a-token-for-tests";
    static final String CHART = "deploy/helm/sysrel";
    static final String EVERYTHING = "system-tests/src/test/helm/everything.yaml";
    static final String EXISTING_KAFKA = "system-tests/src/test/helm/existing-kafka.yaml";

    static Program helmTemplate(Object... options) {
        Outside.requireOnPath("helm");
        return Program.start(Stream.concat(Stream.of("helm", "template", "sysrel", CHART), Stream.of(options))
                .toArray());
    }

    static Manifests chart(Object... options) {
        return new Manifests(helmTemplate(options).exitsWith(0).out());
    }

    static Manifests overlay(String name) {
        Outside.requireOnPath("kubectl");
        return new Manifests(Program.start("kubectl", "kustomize", "deploy/overlays/" + name)
                .exitsWith(0)
                .out());
    }

    /** Compose checks the file against its specification, and resolves its anchors and variables. */
    static Program compose(Path file) {
        Outside.requireOnPath("docker-compose");
        return new Program(
                Map.of("SYSREL_API_TOKEN", TOKEN, "SYSREL_API_TOKENS", NamedTokens.ENTRIES),
                Installation.ROOT,
                List.of("docker-compose", "--file", file, "config"));
    }

    static Manifests compose() {
        return new Manifests(compose(Installation.ROOT.resolve("docker-compose.yml"))
                .exitsWith(0)
                .out());
    }

    /** With a Secret that a user or an operator would make. Keys and values alternate. */
    Manifests withSecret(String name, String... entries) {
        ObjectNode secret = JsonNodeFactory.instance.objectNode().put("kind", "Secret");
        secret.putObject("metadata").put("name", name);
        for (int k = 0; k < entries.length; k += 2) {
            secret.withObject("/data").put(entries[k], entries[k + 1].getBytes(StandardCharsets.UTF_8));
        }
        return new Manifests(text + "\n---\n" + secret);
    }

    List<JsonNode> all() {
        try (var documents = new YAMLMapper().readerFor(JsonNode.class).<JsonNode>readValues(text)) {
            return documents.readAll().stream().filter(JsonNode::isObject).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Those whose kind matches a regular expression. */
    List<JsonNode> ofKind(String kinds) {
        return all().stream()
                .filter(resource -> resource.get("kind").asText().matches(kinds))
                .toList();
    }

    static String id(JsonNode resource) {
        return resource.get("kind").asText() + "/"
                + resource.at("/metadata/name").asText();
    }

    List<String> ids() {
        return all().stream().map(Manifests::id).toList();
    }

    JsonNode named(String kind, String name) {
        return ofKind(kind).stream()
                .filter(resource -> resource.at("/metadata/name").asText().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("there is no " + kind + " " + name));
    }

    /** The template of the pods that a resource makes. */
    static JsonNode template(JsonNode owner) {
        return owner.findValue("template");
    }

    JsonNode pod(String kind, String name) {
        return template(named(kind, name)).get("spec");
    }

    /** Null if the Secret lacks the key. */
    String secret(String name, String key) {
        JsonNode value = named("Secret", name).get("data").get(key);
        return value == null ? null : new String(Base64.getDecoder().decode(value.asText()), StandardCharsets.UTF_8);
    }

    /** All that the scalers, the alerts and the dashboard ask of Prometheus. */
    List<String> queries() {
        JsonNode dashboard = Api.json(named("ConfigMap", "sysrel-dashboard")
                .at("/data/grafana-dashboard.json")
                .asText());
        return Stream.concat(all().stream(), Stream.of(dashboard))
                .flatMap(source -> Stream.of("query", "expr").flatMap(key -> source.findValuesAsText(key).stream()))
                .toList();
    }

    static Map<String, String> strings(JsonNode mapping) {
        Map<String, String> strings = new HashMap<>();
        mapping.properties()
                .forEach(entry -> strings.put(entry.getKey(), entry.getValue().asText()));
        return strings;
    }
}
