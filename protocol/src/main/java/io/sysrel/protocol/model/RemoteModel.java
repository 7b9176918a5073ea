package io.sysrel.protocol.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.protocol.input.Section;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A model that some program serves on the worker topics.
 *
 * @param servedBySysrel whether that program is {@code sysrel worker}, whose topic has a single partition
 */
public record RemoteModel(
        List<String> inputs,
        List<String> outputs,
        String version,
        boolean versionGiven,
        @Nullable String digest,
        @Nullable Double timeout,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean servedBySysrel,
        @Nullable Double cost,
        @Nullable EarlierRuns data)
        implements ModelDefinition {

    static RemoteModel read(ModelReader reader) {
        Section section =
                reader.section("inputs", "outputs", "version", "versionGiven", "digest", "timeout", "servedBySysrel");
        List<String> inputs = reader.inputs();
        List<String> outputs = reader.outputs();
        boolean ours = section.optional("servedBySysrel")
                .filter(node -> node.text().equalsIgnoreCase("true"))
                .isPresent();
        return new RemoteModel(
                inputs,
                outputs,
                reader.version(),
                reader.versionGiven(),
                reader.digest(),
                reader.timeout(),
                ours,
                reader.cost(),
                null);
    }

    @Override
    public List<String> outputNames() {
        return outputs;
    }

    @Override
    public Optional<RemoteModel> remote() {
        return Optional.of(this);
    }

    @Override
    public List<Fact> facts() {
        return List.of(Fact.of("Run by", "a worker of the pipeline, which alone has its command and files"));
    }
}
