package io.sysrel.protocol.coupling;

import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A model's {@code launcher}, where that makes each run a batch job.
 *
 * @param options for {@code sbatch}
 */
public record SlurmJob(String type, List<String> options) {
    public static final String SLURM = "slurm";
    public static final String LOCAL = "local";

    /** With these a submission is not one job of our own script, on the cluster that {@code squeue} shows. */
    private static final Pattern UNSUITABLE =
            Pattern.compile("(?s)--(array|wrap|wait|test-only|clusters?)(=.*)?|-[aM].*|-W");

    /** Empty for {@code local}. */
    public static Optional<SlurmJob> read(Node node) {
        Section section = node.isMapping() ? Section.of(node, "type", "options") : null;
        Node type = section == null ? node : section.required("type");
        Optional<Node> given = section == null ? Optional.empty() : section.optional("options");
        if (type.choice(List.of(LOCAL, SLURM), word -> word).equals(LOCAL)) {
            return Optional.empty();
        }
        List<String> options = new ArrayList<>();
        for (Node option : given.map(Node::oneOrMore).orElse(List.of())) {
            String text = option.text();
            boolean valueOfLast =
                    !options.isEmpty() && options.get(options.size() - 1).matches("-[A-Za-z]|--[\\w-]+");
            if ((!text.startsWith("-") && !valueOfLast) || text.matches("(?s)-[-\\w]* .*|--?")) {
                throw option.error("must be one option of sbatch, such as --time=2:00:00; got '" + text + "'");
            }
            if (UNSUITABLE.matcher(text).matches()) {
                throw option.error("cannot be " + text + ", since sysrel submits and follows each run as one job");
            }
            options.add(text);
        }
        return Optional.of(new SlurmJob(SLURM, List.copyOf(options)));
    }
}
