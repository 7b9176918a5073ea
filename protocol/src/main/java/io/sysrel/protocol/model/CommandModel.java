package io.sysrel.protocol.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.protocol.coupling.BatchJob;
import io.sysrel.protocol.coupling.OutputRule;
import io.sysrel.protocol.coupling.TextRule;
import io.sysrel.protocol.format.OmittedIfEmpty;
import io.sysrel.protocol.input.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program.
 *
 * @param aprepro whether a Dakota driver gets its parameters in that format
 * @param templates the source of each file that is filled in, by its name in the working folder
 * @param templateDigest of the templates' text when the problem was read, so that a later edit is noticed
 * @param files what is copied into the working folder as it is
 * @param directory the absolute folder that the other paths are relative to
 * @param okStatus the exit statuses that are no failure; empty for the protocol's own rule
 * @param launcher null where runs are processes of this machine
 */
public record CommandModel(
        List<String> command,
        List<String> inputs,
        Map<String, OutputRule> outputs,
        Protocol protocol,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean aprepro,
        @Nullable Double timeout,
        int retries,
        Map<String, String> templates,
        @Nullable String templateDigest,
        List<String> files,
        String directory,
        @OmittedIfEmpty List<TextRule> failIf,
        @OmittedIfEmpty List<TextRule> require,
        @OmittedIfEmpty List<Integer> okStatus,
        @Nullable BatchJob launcher,
        String version,
        boolean versionGiven,
        @Nullable String digest,
        @Nullable Double cost,
        @Nullable EarlierRuns data)
        implements ModelDefinition.Local {

    /** The file in which a Dakota driver leaves its results. */
    public static final String DAKOTA_RESULTS = "results.out";

    /** How values reach the program and come back. */
    public enum Protocol {
        JSON,
        DAKOTA,
        FILES,
        LINES;

        /** Its name in a problem file. */
        @JsonValue
        public String word() {
            return Section.word(this);
        }
    }

    @Override
    public List<String> outputNames() {
        return List.copyOf(outputs.keySet());
    }

    /** The files that are read after a run. */
    public List<String> resultFiles() {
        return Stream.of(
                        outputs.values().stream().map(OutputRule::file),
                        Stream.concat(failIf.stream(), require.stream()).map(TextRule::file),
                        Stream.ofNullable(protocol == Protocol.DAKOTA ? DAKOTA_RESULTS : null))
                .flatMap(names -> names)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** Whether a pattern is looked for in standard output. */
    public boolean searchesStdout() {
        return outputs.values().stream().anyMatch(rule -> rule.regex() != null && rule.file() == null)
                || Stream.concat(failIf.stream(), require.stream()).anyMatch(rule -> rule.file() == null)
                || resultFiles().contains("stdout.txt");
    }

    @Override
    public Optional<CommandSources> sources() {
        return Optional.of(new CommandSources(this));
    }

    @Override
    public <T> T match(Cases<T> cases) {
        return cases.command(this);
    }

    @Override
    public List<String> steps() {
        List<String> lines = new ArrayList<>();
        lines.add("runs " + command + ", protocol " + protocol.word());
        Optional.ofNullable(launcher).ifPresent(job -> lines.add("as " + job.describe()));
        templates.forEach(
                (name, source) -> lines.add("fills in " + source + (name.equals(source) ? "" : " as " + name)));
        if (!files.isEmpty()) {
            lines.add("copies " + new CommandSources(this).stagedNames());
        }
        Set<String> declared = Set.copyOf(declaredOutputs());
        outputs.forEach((name, rule) -> {
            if (rule.regex() != null && (declared.contains(name) || rule.chosenMatch() != OutputRule.Match.ALL)) {
                lines.add(name + " is the " + rule.describe());
            }
        });
        failIf.forEach(rule -> lines.add("has failed if there is " + rule.describe()));
        require.forEach(rule -> lines.add("has failed unless there is " + rule.describe()));
        if (!okStatus.isEmpty()) {
            lines.add("has failed unless its exit status is among " + okStatus);
        }
        return lines;
    }

    @Override
    public List<Fact> facts() {
        String line = Wording.shortened(String.join(" ", command), Fact.LONGEST);
        List<Fact> facts = new ArrayList<>(List.of(
                new Fact("Command", line, ", by the protocol " + protocol.word()), Fact.of("Folder", directory)));
        if (launcher != null) {
            facts.add(Fact.of("Each run", Wording.shortened(launcher.describe(), Fact.LONGEST)));
        }
        if (!templates.isEmpty()) {
            facts.add(Fact.of("Templates", String.join(", ", templates.values())));
        }
        if (!files.isEmpty()) {
            facts.add(Fact.of("Files", Wording.shortened(String.join(", ", files), Fact.LONGEST)));
        }
        return facts;
    }
}
