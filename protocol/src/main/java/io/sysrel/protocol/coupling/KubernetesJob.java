package io.sysrel.protocol.coupling;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Makes each run a Kubernetes Job.
 *
 * @param resources quantities by the resource's name, each both requested and a limit
 * @param context of the kubeconfig
 * @param podTemplate is merged into that of each Job; only Kubernetes gives most of it a meaning
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record KubernetesJob(
        String image,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, String> resources,
        @Nullable String namespace,
        @Nullable String context,
        @Nullable JsonNode podTemplate)
        implements BatchJob {

    /** The names of a pod's containers, in the order in which they run. */
    public static final String UNPACK = "unpack";

    public static final String SOLVER = "solver";
    public static final String COLLECT = "collect";

    private static final List<String> CONTAINERS = List.of(UNPACK, SOLVER, COLLECT);
    private static final String QUANTITY = "(\\d+\\.?\\d*|\\.\\d+)([KMGTPE]i|[mkMGTPE]|[eE]\\+?\\d+)?";

    /** Kubernetes reads 16 as bytes and 512m as half a byte, and starts no container with so little. */
    private static final String TOO_FEW_BYTES = "\\d{1,6}(\\.\\d*)?|.*m";

    @Override
    public String type() {
        return KUBERNETES;
    }

    static KubernetesJob read(Node node) {
        if (!node.isMapping()) {
            throw node.error("needs an image, as in {type: kubernetes, image: vendor/solver:2.1}");
        }
        Section section = Section.of(node, "type", "image", "resources", "namespace", "context", "podTemplate");
        return new KubernetesJob(
                matching(
                        section.required("image"),
                        "\\w[\\w.:/@+\\[\\]-]{0,511}",
                        "an image, such as vendor/solver:2.1"),
                section.optional("resources").map(KubernetesJob::resources).orElse(Map.of()),
                section.optional("namespace")
                        .map(name -> matching(
                                name,
                                "[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?",
                                "up to 63 small letters, digits and hyphens"))
                        .orElse(null),
                section.optional("context")
                        .map(name -> matching(name, "\\P{Cc}{1,253}", "the name of a context of the kubeconfig"))
                        .orElse(null),
                section.optional("podTemplate").map(KubernetesJob::podTemplate).orElse(null));
    }

    private static String matching(Node node, String pattern, String what) {
        if (!node.text().matches(pattern)) {
            throw node.error("must be " + what + "; got " + node.shown());
        }
        return node.text();
    }

    private static Map<String, String> resources(Node node) {
        Map<String, String> resources = new LinkedHashMap<>();
        node.entries().forEach((name, amount) -> {
            if (!name.matches("cpu|memory|ephemeral-storage|hugepages-\\w+|[\\w.-]+/[\\w.-]+")) {
                throw amount.error(
                        "unknown resource; give cpu, memory, ephemeral-storage or one such as nvidia.com/gpu."
                                + " Each is both requested and a limit; for anything else use podTemplate");
            }
            String quantity = matching(amount, QUANTITY, "a quantity, such as 8, 500m or 16Gi");
            if (name.matches("memory|ephemeral-storage") && quantity.matches(TOO_FEW_BYTES)) {
                throw amount.error("needs a unit such as Mi or Gi; got " + amount.shown());
            }
            resources.put(name, quantity);
        });
        return resources;
    }

    private static JsonNode podTemplate(Node node) {
        node.entries().forEach((key, part) -> {
            if (!key.equals("metadata") && !key.equals("spec")) {
                throw part.error("unknown key; a pod template has metadata and spec");
            }
            var unused = part.entries();
        });
        Optional.ofNullable(node.entries().get("metadata"))
                .map(metadata -> metadata.entries().get("labels"))
                .ifPresent(Node::entries);
        Optional.ofNullable(node.entries().get("spec")).ifPresent(KubernetesJob::checkSpec);
        return node.json();
    }

    private static void checkSpec(Node spec) {
        refuse(spec, "restartPolicy", "since a restart would make a run twice");
        Set<String> changed = new HashSet<>();
        for (String list : List.of("initContainers", "containers")) {
            for (Node container : Optional.ofNullable(spec.entries().get(list))
                    .map(Node::items)
                    .orElse(List.of())) {
                var unused = container.entries();
                ownContainer(list, container.json()).ifPresent(own -> {
                    if (!changed.add(own)) {
                        throw container.error("is a second entry for the container " + own
                                + "; a further container belongs under initContainers");
                    }
                    checkContainer(container, own);
                });
            }
        }
    }

    private static void checkContainer(Node container, String own) {
        for (String key : List.of("command", "args", "workingDir", "restartPolicy")) {
            refuse(container, key, "since sysrel says what this container runs");
        }
        if (own.equals(SOLVER)) {
            refuse(container, "image", "since the launcher's image is the solver's");
        }
    }

    private static void refuse(Node mapping, String key, String why) {
        Node value = mapping.entries().get(key);
        if (value != null) {
            throw value.error("cannot be set, " + why);
        }
    }

    /**
     * Which of our containers an entry of a pod template changes. That is the one of its name, or else the solver if it
     * stands under {@code containers}. Any other is a further init container.
     */
    public static Optional<String> ownContainer(String list, JsonNode entry) {
        return Optional.of(entry.path("name").asText())
                .filter(CONTAINERS::contains)
                .or(() -> Optional.of(SOLVER).filter(solver -> list.equals("containers")));
    }

    /** Leaves out what the pod template holds, which may be a licence key. */
    @Override
    public String describe() {
        List<String> parts = new ArrayList<>(List.of("a Kubernetes Job of the image " + image));
        if (!resources.isEmpty()) {
            parts.add(resources.entrySet().stream()
                    .map(resource -> resource.getKey() + " " + resource.getValue())
                    .collect(Collectors.joining(", ", "with ", "")));
        }
        Optional.ofNullable(namespace).ifPresent(name -> parts.add("in the namespace " + name));
        Optional.ofNullable(context).ifPresent(name -> parts.add("through the context " + name));
        Optional.ofNullable(podTemplate).ifPresent(template -> parts.add("from a pod template"));
        return String.join(", ", parts);
    }
}
