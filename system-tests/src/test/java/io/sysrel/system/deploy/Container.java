package io.sysrel.system.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a kubelet gives a pod's container, with each mount's path replaced by a folder of this machine. */
record Container(Map<String, String> environment, List<String> arguments) {
    /**
     * Writes the pod's ConfigMaps and Secrets under the folder.
     *
     * @param manifests must hold those, and each that is not optional
     */
    static Container of(JsonNode pod, JsonNode container, Manifests manifests, Path folder) throws IOException {
        Map<String, Path> mounts = new HashMap<>();
        for (JsonNode mount : container.path("volumeMounts")) {
            String name = mount.get("name").asText();
            mounts.put(mount.get("mountPath").asText(), Files.createDirectories(folder.resolve(name)));
        }
        for (JsonNode volume : pod.path("volumes")) {
            fill(folder.resolve(volume.get("name").asText()), volume, manifests);
        }
        Map<String, String> environment = variables(container, manifests);
        environment.replaceAll((name, value) -> moved(value, mounts));
        List<String> arguments = new ArrayList<>();
        container.path("args").forEach(word -> arguments.add(moved(word.asText(), mounts)));
        return new Container(environment, arguments);
    }

    /** The same for the pod's main container. */
    static Container of(JsonNode pod, Manifests manifests, Path folder) throws IOException {
        return of(pod, pod.at("/containers/0"), manifests, folder);
    }

    private static Map<String, String> variables(JsonNode container, Manifests manifests) {
        Map<String, String> variables = new HashMap<>();
        for (JsonNode source : container.path("envFrom")) {
            variables.putAll(Manifests.strings(manifests
                    .named("ConfigMap", source.at("/configMapRef/name").asText())
                    .get("data")));
        }
        for (JsonNode variable : container.path("env")) {
            String name = variable.get("name").asText();
            JsonNode reference = variable.at("/valueFrom/secretKeyRef");
            if (reference.isMissingNode()) {
                variables.put(name, variable.get("value").asText());
                continue;
            }
            String value = manifests.secret(
                    reference.get("name").asText(), reference.get("key").asText());
            if (value != null || !reference.path("optional").asBoolean()) {
                variables.put(name, Objects.requireNonNull(value, reference.toString()));
            }
        }
        return variables;
    }

    /** As a kubelet does it: the files lie in a hidden folder, and only links to them are in sight. */
    private static void fill(Path root, JsonNode volume, Manifests manifests) throws IOException {
        if ((!volume.has("configMap") && !volume.has("secret")) || Files.exists(root.resolve("..data"))) {
            return;
        }
        Map<String, byte[]> byKey = new HashMap<>();
        if (volume.has("secret")) {
            decode(
                    manifests
                            .named("Secret", volume.at("/secret/secretName").asText())
                            .get("data"),
                    byKey);
        } else {
            JsonNode source =
                    manifests.named("ConfigMap", volume.at("/configMap/name").asText());
            decode(source.path("binaryData"), byKey);
            Manifests.strings(source.path("data"))
                    .forEach((key, text) -> byKey.put(key, text.getBytes(StandardCharsets.UTF_8)));
        }
        Map<String, byte[]> byPath = new HashMap<>(byKey);
        for (JsonNode item : volume.at("/configMap/items")) {
            byPath.put(item.get("path").asText(), byPath.remove(item.get("key").asText()));
        }
        Path hidden = Files.createDirectory(root.resolve("..first"));
        Files.createSymbolicLink(root.resolve("..data"), hidden.getFileName());
        for (Map.Entry<String, byte[]> file : byPath.entrySet()) {
            Path path = hidden.resolve(file.getKey());
            Files.createDirectories(path.getParent());
            Files.write(path, file.getValue());
            path.toFile().setExecutable((volume.at("/configMap/defaultMode").asInt() & 1) == 1);
        }
        for (String name : hidden.toFile().list()) {
            Files.createSymbolicLink(root.resolve(name), Path.of("..data", name));
        }
    }

    private static void decode(JsonNode base64, Map<String, byte[]> into) {
        Manifests.strings(base64)
                .forEach((key, text) -> into.put(key, Base64.getDecoder().decode(text)));
    }

    private static String moved(String word, Map<String, Path> mounts) {
        return mounts.entrySet().stream()
                .filter(mount -> (word + "/").startsWith(mount.getKey() + "/"))
                .map(mount -> mount.getValue() + word.substring(mount.getKey().length()))
                .findFirst()
                .orElse(word);
    }
}
