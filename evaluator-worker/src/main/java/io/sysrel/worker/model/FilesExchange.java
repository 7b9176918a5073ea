package io.sysrel.worker.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sysrel.protocol.problem.ModelDefinition.Command.Output;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Inputs go in through templates alone; each output is found in a file by a regular expression. */
record FilesExchange(Map<String, Output> outputs) implements Exchange {

    private static final int LONGEST_NUMBER = 400;

    /** A number up to the end of its exponent, in any of Fortran's forms. */
    private static final Pattern WITH_EXPONENT =
            Pattern.compile("\\s*+[-+]?[\\d.]++(?:[dDeE][-+]?\\d++|[-+]\\d{3}(?![\\d.]))");

    @Override
    public List<String> send(double[] inputs, WorkFolder folder) {
        return List.of();
    }

    @Override
    public double[] receive(WorkFolder folder) throws IOException, RunFailure {
        double[] values = new double[outputs.size()];
        int k = 0;
        for (Map.Entry<String, Output> entry : outputs.entrySet()) {
            Output output = entry.getValue();
            Path file = output.file() == null ? folder.stdout() : folder.path().resolve(output.file());
            if (!Files.isRegularFile(file)) {
                throw new RunFailure("the program wrote no " + output.file() + " for the output " + entry.getKey());
            }
            try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
                values[k++] = find(entry.getKey(), output, new FileText(in));
            }
        }
        return values;
    }

    static double find(String name, Output output, CharSequence bytes) throws RunFailure {
        String regex = Objects.requireNonNull(output.regex());
        Matcher matcher = Pattern.compile(new String(regex.getBytes(UTF_8), ISO_8859_1), Pattern.MULTILINE)
                .matcher(bytes);
        int group = matcher.groupCount();
        int start = -1;
        int end = -1;
        try {
            while ((start < 0 || output.match() == null) && matcher.find()) {
                start = matcher.start(group);
                end = matcher.end(group);
            }
        } catch (StackOverflowError e) {
            throw new RunFailure("the regular expression of " + name + " repeats a group too often; simplify it", e);
        }
        if (start < 0) {
            throw new RunFailure("the output " + name + " is missing: nothing in "
                    + Objects.requireNonNullElse(output.file(), "standard output") + " matches " + regex);
        }
        // A pattern such as [\d.]+ stops short of "D+03", and would silently read 1500 as 1.5.
        Matcher whole = WITH_EXPONENT.matcher(bytes).region(start, Math.min(bytes.length(), start + LONGEST_NUMBER));
        if (end > start && whole.lookingAt()) {
            end = Math.max(end, whole.end());
        }
        return Exchange.number(
                name,
                bytes.subSequence(start, Math.min(end, start + LONGEST_NUMBER + 1))
                        .toString());
    }
}
