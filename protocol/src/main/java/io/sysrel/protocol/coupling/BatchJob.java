package io.sysrel.protocol.coupling;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.util.List;
import java.util.Optional;

/** A model's {@code launcher}, where that hands each run to a cluster. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = SlurmJob.class, name = BatchJob.SLURM),
    @JsonSubTypes.Type(value = KubernetesJob.class, name = BatchJob.KUBERNETES)
})
public sealed interface BatchJob permits SlurmJob, KubernetesJob {
    String LOCAL = "local";
    String SLURM = "slurm";
    String KUBERNETES = "kubernetes";

    /** Its name in a problem file. */
    String type();

    /** What each run is, as in "a Slurm job with --time=10". */
    String describe();

    /** Empty for {@code local}, which passes over the other launchers' keys, so that {@code --set} can switch to it. */
    static Optional<BatchJob> read(Node node) {
        Node type = node.isMapping() ? Section.selector(node, "type") : node;
        return switch (type.choice(List.of(LOCAL, SLURM, KUBERNETES), word -> word)) {
            case SLURM -> Optional.of(SlurmJob.read(node));
            case KUBERNETES -> Optional.of(KubernetesJob.read(node));
            default -> {
                if (node.isMapping()) {
                    var unused = Section.of(
                            node, "type", "options", "image", "resources", "namespace", "context", "podTemplate");
                }
                yield Optional.empty();
            }
        };
    }
}
