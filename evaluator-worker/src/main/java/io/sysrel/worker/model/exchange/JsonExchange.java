package io.sysrel.worker.model.exchange;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One JSON object of inputs on standard input, and one of outputs on standard output, among any lines of a log. */
public record JsonExchange(List<String> outputs) implements Exchange {
    /** Only this much of the end of standard output is read. */
    public static final int LONGEST_ANSWER = 4 << 20;

    /** A string, and if it is a key, any bare value after it; or a bare element of a list. JSON lacks Fortran's and C's 1.5D+03, .5, 2. and nan. */
    private static final Pattern STRING_AND_BARE_VALUE =
            Pattern.compile("(\"(?:[^\"\\\\\\n]++|\\\\.)*+\")(?:(\\s*+:\\s*+)([-+.\\w]++)(?=\\s*+[,}]))?"
                    + "|([\\[,]\\s*+)([-+.\\w]++)(?=\\s*+[,\\]])");

    private static final Pattern OPENING = Pattern.compile("^[ \\t]*+\\{", Pattern.MULTILINE);

    /** What follows an object that stands by itself, and not inside another or in a sentence. */
    private static final Pattern END_OF_OBJECT = Pattern.compile("[ \\t]*+(?:\\z|[\\r\\n](?!\\s*+[,\\]}]))");

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    /**
     * Some lines that begin with a brace.
     *
     * @param object null if they are not one sound object
     */
    private record Block(String text, @Nullable ObjectNode object) {}

    @Override
    public Invocation send(Map<String, ArgumentValue> values, List<String> command, WorkFolder folder)
            throws IOException {
        Files.writeString(folder.stdin(), line(values));
        return Invocation.of(command);
    }

    /** The inputs as one line, with its end. */
    public String line(Map<String, ArgumentValue> values) throws IOException {
        return JSON.writeValueAsString(values) + "\n";
    }

    @Override
    public double[] receive(WorkFolder folder) throws IOException, RunFailure {
        return parse(new String(WorkFolder.tail(folder.stdout(), LONGEST_ANSWER), StandardCharsets.UTF_8));
    }

    /** The outputs in what a program has printed. */
    public double[] parse(String printed) throws RunFailure {
        String text = printed.replace("\ufeff", "").strip();
        Block answer = answer(blocks(text));
        ObjectNode object = answer == null ? null : answer.object();
        if (object == null) {
            String got = answer == null ? text.substring(text.lastIndexOf('\n') + 1) : answer.text();
            throw new RunFailure(
                    "the outputs must be one JSON object on standard output, from the start of a line to the end of one; got "
                            + (got.isEmpty() ? "nothing" : RunFailure.quote(got))
                            + (got.stripLeading().startsWith("{'")
                                    ? ". JSON has double quotes: in Python, print json.dumps(...)"
                                    : ""));
        }
        spellOutLists(object);
        double[] values = new double[outputs.size()];
        for (int k = 0; k < values.length; k++) {
            JsonNode value = object.get(outputs.get(k));
            if (value == null) {
                throw missing(outputs.get(k), object);
            }
            values[k] = RunFailure.finite(outputs.get(k), value.isValueNode() ? value.asText() : value.toString());
        }
        return values;
    }

    /** Gives each element of a list a key of its own. */
    private void spellOutLists(ObjectNode object) throws RunFailure {
        for (Signature.Span list : Signature.lists(outputs)) {
            JsonNode array = object.path(list.name());
            if (object.has(outputs.get(list.first()))) {
                continue;
            }
            if (array.isMissingNode()) {
                throw missing(list.name(), object);
            }
            if (!array.isArray() || array.size() != list.length()) {
                throw new RunFailure("the output " + list.name() + " must be a list of " + list.length()
                        + " numbers; got " + (array.isArray() ? array.size() : RunFailure.quote(array.toString())));
            }
            for (int k = 0; k < list.length(); k++) {
                object.set(outputs.get(list.first() + k), array.get(k));
            }
        }
    }

    /**
     * The last block that names an output or an error, or that goes on from such a one with some of its keys, as a step that
     * did not converge does. If that one is damaged or lacks an output, an earlier one must not stand in.
     */
    private @Nullable Block answer(List<Block> blocks) {
        Block answer = null;
        for (Block block : blocks) {
            answer = isAnswer(block) || (answer != null && sharesKey(answer.object(), block.object())) ? block : answer;
        }
        return answer != null || blocks.isEmpty() ? answer : blocks.get(blocks.size() - 1);
    }

    private static boolean sharesKey(@Nullable ObjectNode one, @Nullable ObjectNode other) {
        return one != null && other != null && one.properties().stream().anyMatch(field -> other.has(field.getKey()));
    }

    private boolean isAnswer(Block block) {
        ObjectNode object = block.object();
        Stream<String> keys =
                Stream.concat(Signature.lists(outputs).stream().map(Signature.Span::name), outputs.stream());
        return object == null
                ? keys.anyMatch(name -> block.text().contains("\"" + name + "\"")
                        || block.text().contains("'" + name + "'"))
                : keys.anyMatch(object::has) || hasError(object);
    }

    /** Whether a line is a sound object that says why there are no outputs. */
    public boolean reportsError(String line) {
        return blocks(line.strip()).stream().map(Block::object).anyMatch(object -> object != null && hasError(object));
    }

    private static boolean hasError(ObjectNode object) {
        JsonNode error = object.path("error");
        return error.isContainerNode()
                ? !error.isEmpty()
                : !Set.of("", "null", "false", "0").contains(error.asText());
    }

    private RunFailure missing(String name, ObjectNode object) {
        if (hasError(object) && !outputs.contains("error")) {
            JsonNode error = object.path("error");
            return new RunFailure("the program reported "
                    + RunFailure.quote(error.isValueNode() ? error.asText() : error.toString()));
        }
        List<String> given = new ArrayList<>();
        object.fieldNames().forEachRemaining(given::add);
        given.removeAll(outputs);
        return new RunFailure("the output " + name + " is missing"
                + Wording.nearest(name, given)
                        .map(near -> "; the program wrote " + near)
                        .orElse(""));
    }

    private static List<Block> blocks(String printed) {
        String text = STRING_AND_BARE_VALUE
                .matcher(printed)
                .replaceAll(
                        found -> found.group(3) != null ? "$1$2\"$3\"" : found.group(5) != null ? "$4\"$5\"" : "$0");
        char[] characters = text.toCharArray();
        List<Block> blocks = new ArrayList<>();
        Matcher opening = OPENING.matcher(text);
        for (int from = 0; from < text.length() && opening.find(from); ) {
            int start = opening.end() - 1;
            Block block = block(text, characters, start);
            blocks.add(block);
            from = start + block.text().length();
        }
        return blocks;
    }

    /** The object that starts here, or else the text up to the end of the line in which it goes wrong. */
    private static Block block(String text, char[] characters, int start) {
        int end = start + 1;
        try (JsonParser parser = JSON.createParser(characters, start, characters.length - start)) {
            try {
                ObjectNode object = JSON.readTree(parser);
                end = start + (int) parser.currentLocation().getCharOffset();
                if (END_OF_OBJECT.matcher(text).region(end, text.length()).lookingAt()) {
                    return new Block(text.substring(start, end), object);
                }
            } catch (JsonProcessingException damaged) {
                end = start + (int) parser.currentLocation().getCharOffset();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        int lineEnd = text.indexOf('\n', Math.max(start, end - 1));
        return new Block(text.substring(start, lineEnd < 0 ? text.length() : lineEnd), null);
    }
}
