package io.sysrel.protocol.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.sysrel.protocol.coupling.Digest;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model on a UM-Bridge server, which alone gives {@code config} a meaning.
 *
 * @param parallel whether the server is known to start each request at once
 */
public record UmBridgeModel(
        String url,
        String model,
        List<String> inputs,
        List<String> outputs,
        JsonNode config,
        @Nullable Double timeout,
        int retries,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean parallel,
        String version,
        boolean versionGiven,
        @Nullable String digest,
        @Nullable Double cost,
        @Nullable EarlierRuns data)
        implements ModelDefinition.Local {

    static UmBridgeModel read(ModelReader reader) {
        Section section =
                reader.localSection("url", "model", "inputs", "outputs", "config", "timeout", "retries", "parallel");
        Node url = section.required("url");
        URI address = url.check(() -> URI.create(url.text()));
        if (address.getHost() == null || !String.valueOf(address.getScheme()).matches("https?")) {
            throw url.error("must be like http://localhost:4242; got '" + url.text() + "'");
        }
        List<String> inputs = reader.inputs();
        List<String> outputs = reader.outputs();
        section.optional("config").ifPresent(Node::entries);
        String name = section.optional("model").map(Node::text).orElse("forward");
        JsonNode config = section.optional("config").map(Node::json).orElse(JsonNodeFactory.instance.objectNode());
        return new UmBridgeModel(
                url.text(),
                name,
                inputs,
                outputs,
                config,
                reader.timeout(),
                reader.retries(),
                section.optional("parallel").map(Node::truth).orElse(false),
                reader.version(),
                reader.versionGiven(),
                new Digest().add(name, config, inputs, outputs).hex(),
                reader.cost(),
                null);
    }

    @Override
    public List<String> outputNames() {
        return outputs;
    }

    @Override
    public <T> T match(Cases<T> cases) {
        return cases.umBridge(this);
    }

    @Override
    public List<String> steps() {
        return List.of("asks " + url + " for " + model + (parallel ? ", which starts each request at once" : ""));
    }

    @Override
    public List<Fact> facts() {
        return List.of(Fact.of("UM-Bridge", model + " at " + url.replaceFirst("//[^/]*@", "//")));
    }
}
