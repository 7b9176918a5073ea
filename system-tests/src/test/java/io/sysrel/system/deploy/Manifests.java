package io.sysrel.system.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The deployment files as their own tools render them. */
record Manifests(String text) {
    static final String TOKEN = "a-token-for-tests";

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
                Map.of("SYSREL_API_TOKEN", TOKEN),
                Installation.ROOT,
                List.of("docker-compose", "--file", file, "config"));
    }

    static Manifests compose() {
        return new Manifests(compose(Installation.ROOT.resolve("docker-compose.yml"))
                .exitsWith(0)
                .out());
    }

    List<JsonNode> all() {
        try (var documents = new YAMLMapper().readerFor(JsonNode.class).<JsonNode>readValues(text)) {
            return documents.readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<JsonNode> ofKind(String kind) {
        return all().stream()
                .filter(resource -> resource.get("kind").asText().equals(kind))
                .toList();
    }

    JsonNode named(String kind, String name) {
        return ofKind(kind).stream()
                .filter(resource -> resource.at("/metadata/name").asText().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("there is no " + kind + " " + name));
    }

    JsonNode container(String kind, String name) {
        return named(kind, name).at("/spec/template/spec/containers/0");
    }

    /** A container's environment; {@code secrets} gives the value for each {@code secret/key}. */
    Map<String, String> environment(JsonNode container, Map<String, String> secrets) {
        Map<String, String> environment = new HashMap<>();
        for (JsonNode source : container.path("envFrom")) {
            environment.putAll(strings(
                    named("ConfigMap", source.at("/configMapRef/name").asText()).get("data")));
        }
        for (JsonNode variable : container.path("env")) {
            JsonNode secret = variable.at("/valueFrom/secretKeyRef");
            environment.put(
                    variable.get("name").asText(),
                    secret.isMissingNode()
                            ? variable.get("value").asText()
                            : secrets.get(secret.get("name").asText() + "/"
                                    + secret.get("key").asText()));
        }
        return environment;
    }

    static Map<String, String> strings(JsonNode mapping) {
        Map<String, String> strings = new HashMap<>();
        mapping.properties()
                .forEach(entry -> strings.put(entry.getKey(), entry.getValue().asText()));
        return strings;
    }
}
