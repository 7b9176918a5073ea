package io.sysrel.protocol.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.sysrel.protocol.input.Value.Place;
import io.sysrel.protocol.input.Value.Scalar;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Optional;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** Reads YAML and JSON. Only the parsers' events are used: no tag can make an object, and no scalar is guessed at. */
public final class Documents {

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private Documents() {}

    /** The document in a file. */
    public static Node read(Path file) {
        return new Node(parse(file.toString(), TextFiles.read(file, Limits.DOCUMENT_BYTES)));
    }

    /** The document in these bytes, called by this name in errors. */
    public static Node read(String name, byte[] bytes) {
        return new Node(parse(name, TextFiles.decode(name, bytes, Limits.DOCUMENT_BYTES)));
    }

    static Value parse(String file, String text) {
        return json(file, text).orElseGet(() -> yaml(file, text));
    }

    /** JSON is nearly YAML, but YAML refuses its tabs and some of its escapes. Empty when the text is not JSON. */
    private static Optional<Value> json(String file, String text) {
        TreeBuilder tree = new TreeBuilder();
        try (JsonParser parser = JSON.createParser(new StringReader(text))) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                return Optional.empty();
            }
            Place place = new Place(file, 1);
            for (JsonToken token = parser.currentToken(); token != null; token = parser.nextToken()) {
                place = onLine(place, parser.currentTokenLocation().getLineNr());
                if (token.isStructStart()) {
                    tree.start(place, token == JsonToken.START_OBJECT, null);
                } else if (token.isStructEnd()) {
                    tree.end();
                } else {
                    tree.scalar(new Scalar(place, parser.getText(), token != JsonToken.VALUE_STRING), null);
                }
            }
            return Optional.of(tree.root(file));
        } catch (IOException notJson) {
            return Optional.empty();
        }
    }

    private static Value yaml(String file, String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        ParserImpl parser = new ParserImpl(new StreamReader(plainSpaces(file, text)), options);
        TreeBuilder tree = new TreeBuilder();
        Place place = new Place(file, 1);
        try {
            while (!parser.checkEvent(Event.ID.StreamEnd)) {
                Event event = parser.getEvent();
                place = onLine(place, event.getStartMark().getLine() + 1);
                if (event instanceof CollectionStartEvent start) {
                    tree.start(place, start instanceof MappingStartEvent, start.getAnchor());
                } else if (event instanceof CollectionEndEvent) {
                    tree.end();
                } else if (event instanceof AliasEvent alias) {
                    tree.alias(place, alias.getAnchor());
                } else if (event instanceof ScalarEvent scalar) {
                    if (scalar.getTag() != null && !scalar.getTag().startsWith("tag:yaml.org,2002:")) {
                        throw place.error("the tag " + scalar.getTag() + " has no meaning here; quote text with a '!'");
                    }
                    tree.scalar(new Scalar(place, scalar.getValue(), scalar.isPlain()), scalar.getAnchor());
                }
            }
        } catch (MarkedYAMLException e) {
            int line = e.getProblemMark() == null
                    ? place.line()
                    : e.getProblemMark().getLine() + 1;
            String context = e.getContext() == null || e.getContextMark() == null
                    ? ""
                    : " (" + e.getContext() + " from line "
                            + (e.getContextMark().getLine() + 1) + ")";
            String problem = String.valueOf(e.getProblem());
            String rule = problem + context;
            if (problem.contains("(TAB)")) {
                rule = "indent with spaces, not tabs";
            } else if (problem.contains("'`'")) {
                rule = "put a formula that starts with a backtick in quotes, and remove any ``` fence";
            }
            throw new BadInputException(file, line, "", "not valid YAML or JSON: " + rule, e);
        } catch (YAMLException | NumberFormatException e) {
            throw new BadInputException(file, place.line(), "", "not valid YAML or JSON: " + e.getMessage(), e);
        }
        return tree.root(file);
    }

    /** Pasted spaces, and tabs that do not indent, become plain spaces. */
    private static String plainSpaces(String file, String text) {
        StringBuilder plain = new StringBuilder(text.length());
        int line = 1;
        int column = 0;
        int indent = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n') {
                plain.setLength(plain.length() - (indent == column ? indent : 0));
                plain.append(c);
                line++;
                column = 0;
                indent = 0;
            } else if (c != '\u200b' && c != '\ufeff') {
                boolean space = Character.isSpaceChar(c) || (c == '\t' && indent < column);
                plain.append(space ? ' ' : c);
                indent += indent == column && (space || c == '\t') ? 1 : 0;
                if (++column > Limits.YAML_LINE_LENGTH) {
                    throw new Place(file, line)
                            .error("a line may have at most " + Limits.YAML_LINE_LENGTH + " characters");
                }
            }
        }
        return plain.toString();
    }

    private static Place onLine(Place last, int line) {
        return last.line() == line ? last : new Place(last.file(), line);
    }
}
