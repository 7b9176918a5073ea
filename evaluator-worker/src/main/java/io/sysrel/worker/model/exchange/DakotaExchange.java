package io.sysrel.worker.model.exchange;

import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.TextFiles;
import io.sysrel.protocol.model.CommandModel;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Dakota's fork interface, with its files in the standard format or that of APREPRO. Only function values are asked for.
 *
 * @param directory stands for the one that Dakota is started in
 */
record DakotaExchange(List<String> outputs, Path directory, boolean aprepro) implements Exchange {

    private static final String PARAMETERS = "params.in";
    private static final String RESULTS = CommandModel.DAKOTA_RESULTS;
    private static final int LARGEST_RESULTS = 4 << 20;
    private static final int FATAL_STATUS = 255;

    /** A program that a signal ends has this status plus the signal's number, of which Linux has so many. */
    private static final int SIGNAL_STATUS = 128;

    private static final int MOST_SIGNALS = 64;

    /** A word that stands where a value does. Taking a NaN for a label would shift the values after it. */
    private static final Pattern VALUE = Pattern.compile("(?i)[-+.\\d*].*|nan(\\(.*)?|inf(inity)?");

    @Override
    public Invocation send(Map<String, ArgumentValue> values, List<String> command, WorkFolder folder)
            throws IOException {
        List<String> inputs = List.copyOf(values.keySet());
        List<String> lines = new ArrayList<>(List.of(count(inputs.size(), "variables", "VARS")));
        values.forEach((name, value) ->
                lines.add(line(value.written(number -> String.format(Locale.ROOT, "%.16e", number)), tag(name))));
        lines.add(count(outputs.size(), "functions", "FNS"));
        for (int k = 0; k < outputs.size(); k++) {
            lines.add(line(1, "ASV_" + (k + 1) + ":" + tag(outputs.get(k))));
        }
        lines.add(count(inputs.size(), "derivative_variables", "DER_VARS"));
        for (int k = 0; k < inputs.size(); k++) {
            lines.add(line(k + 1, "DVV_" + (k + 1) + ":" + tag(inputs.get(k))));
        }
        // Drivers use the id to name their files, so it is a number that differs between runs.
        int id = folder.name().hashCode() >>> 1;
        lines.addAll(List.of(
                count(0, "analysis_components", "AN_COMPS"),
                count(id, "eval_id", "EVAL_ID"),
                count(0, "metadata", "METADATA")));
        Files.write(folder.path().resolve(PARAMETERS), lines);
        return new Invocation(
                withFileNames(command),
                Map.of("DAKOTA_PARAMETERS_FILE", PARAMETERS, "DAKOTA_RESULTS_FILE", RESULTS),
                List.of(".", directory.toString()));
    }

    /** The names stand where the command has marks for them, and follow it unless it has both marks. */
    private static List<String> withFileNames(List<String> command) {
        String whole = String.join(" ", command);
        return Stream.concat(
                        command.stream()
                                .map(word ->
                                        word.replace("{PARAMETERS}", PARAMETERS).replace("{RESULTS}", RESULTS)),
                        whole.contains("{PARAMETERS}") && whole.contains("{RESULTS}")
                                ? Stream.of()
                                : Stream.of(PARAMETERS, RESULTS))
                .toList();
    }

    /** Dakota ignores any status but 255 or a signal's, and drivers rely on that. Without results a status still counts, and so does one which says that a program could not be started. */
    @Override
    public boolean accepts(int status, WorkFolder folder) {
        boolean fatal = status == FATAL_STATUS
                || Outage.NOT_STARTED.contains(status)
                || (status > SIGNAL_STATUS && status <= SIGNAL_STATUS + MOST_SIGNALS);
        return status == 0 || (!fatal && Files.exists(folder.path().resolve(RESULTS)));
    }

    @Override
    public double[] receive(WorkFolder folder) throws RunFailure {
        try {
            return parse(TextFiles.read(folder.path().resolve(RESULTS), LARGEST_RESULTS));
        } catch (BadInputException e) {
            throw new RunFailure("the results file " + RESULTS + " was not readable: " + e.rule(), e);
        }
    }

    double[] parse(String results) throws RunFailure {
        String text = results.strip();
        if (text.regionMatches(true, 0, "fail", 0, 4)) {
            throw new RunFailure("the driver reported " + RunFailure.quote(text));
        }
        List<String> printed = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        List<String> tags = outputs.stream().map(DakotaExchange::tag).toList();
        // Gradients and Hessians follow the values, in brackets.
        for (String word : text.split("(?<!\\S)\\[", 2)[0].strip().split("\\s+", -1)) {
            boolean mayBeLabel = labels.size() + 1 == printed.size();
            if (VALUE.matcher(word).matches() && !(mayBeLabel && tags.contains(word))) {
                labels.addAll(mayBeLabel ? List.of("") : List.of());
                printed.add(word);
            } else if (mayBeLabel) {
                labels.add(word);
            } else if (!word.isEmpty()) {
                throw new RunFailure(RESULTS + " has " + RunFailure.quote(word) + " where a value belongs");
            }
        }
        if (printed.size() != outputs.size()) {
            throw new RunFailure(RESULTS + " must have " + outputs.size() + " values; got " + printed.size());
        }
        double[] values = new double[outputs.size()];
        for (int k = 0; k < values.length; k++) {
            int labelled = labels.indexOf(tags.get(k));
            if (labelled >= 0 && labelled != k && !labels.containsAll(tags)) {
                throw new RunFailure(RESULTS + " labels value " + (labelled + 1) + " as " + tags.get(k)
                        + ", which is output " + (k + 1));
            }
            values[k] = RunFailure.finite(outputs.get(k), printed.get(labelled >= 0 ? labelled : k));
        }
        return values;
    }

    private static String tag(String name) {
        return name.replace(' ', '_');
    }

    private String count(int value, String tag, String apreproTag) {
        return line(value, aprepro ? "DAKOTA_" + apreproTag : tag);
    }

    private String line(Object value, String tag) {
        return aprepro
                ? String.format(Locale.ROOT, "%20s{ %-15s = %22s }", "", tag, value)
                : String.format(Locale.ROOT, "%42s %s", value, tag);
    }
}
