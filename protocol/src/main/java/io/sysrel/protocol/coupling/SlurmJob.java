package io.sysrel.protocol.coupling;

import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Makes each run a Slurm job.
 *
 * @param options for {@code sbatch}
 */
public record SlurmJob(List<String> options) implements BatchJob {

    /** With these a submission is not one job of our own script, on the cluster that {@code squeue} shows. */
    private static final Pattern UNSUITABLE =
            Pattern.compile("(?s)--(array|wrap|wait|test-only|clusters?)(=.*)?|-[aM].*|-W");

    @Override
    public String type() {
        return SLURM;
    }

    static SlurmJob read(Node node) {
        Optional<Node> given =
                node.isMapping() ? Section.of(node, "type", "options").optional("options") : Optional.empty();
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
        return new SlurmJob(List.copyOf(options));
    }

    @Override
    public String describe() {
        return "a Slurm job" + (options.isEmpty() ? "" : " with " + String.join(" ", options));
    }
}
