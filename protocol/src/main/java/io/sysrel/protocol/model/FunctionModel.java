package io.sysrel.protocol.model;

import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.protocol.input.Section;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function of the Python program that has started sysrel.
 *
 * @param function its module and name, by which that program can find it again
 * @param digest as that program worked it out
 */
public record FunctionModel(
        String function,
        List<String> inputs,
        List<String> outputs,
        @Nullable Double timeout,
        int retries,
        String version,
        boolean versionGiven,
        @Nullable String digest,
        @Nullable Double cost,
        @Nullable EarlierRuns data)
        implements ModelDefinition.Local {

    static FunctionModel read(ModelReader reader) {
        Section section = reader.localSection("function", "inputs", "outputs", "timeout", "retries");
        List<String> inputs = reader.inputs();
        List<String> outputs = reader.outputs();
        return new FunctionModel(
                section.required("function").text(),
                inputs,
                outputs,
                reader.timeout(),
                reader.retries(),
                reader.version(),
                reader.versionGiven(),
                reader.digest(),
                reader.cost(),
                null);
    }

    @Override
    public List<String> outputNames() {
        return outputs;
    }

    @Override
    public boolean needsPython() {
        return true;
    }

    @Override
    public <T> T match(Cases<T> cases) {
        return cases.function(this);
    }

    @Override
    public List<String> steps() {
        return List.of("calls " + function + ", and so runs only from Python");
    }

    @Override
    public List<Fact> facts() {
        return List.of(Fact.of("Python function", Wording.shortened(function, Fact.LONGEST)));
    }
}
