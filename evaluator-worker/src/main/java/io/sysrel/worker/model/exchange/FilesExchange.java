package io.sysrel.worker.model.exchange;

import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.coupling.OutputRule;
import io.sysrel.worker.model.listing.FileText;
import io.sysrel.worker.model.listing.OutputSearch;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Inputs go in through templates alone; each output is found in a file by a regular expression. */
record FilesExchange(Map<String, OutputRule> outputs) implements Exchange {

    @Override
    public Invocation send(Map<String, ArgumentValue> inputs, List<String> command, WorkFolder folder) {
        return Invocation.of(command);
    }

    @Override
    public double[] receive(WorkFolder folder) throws IOException, RunFailure {
        double[] values = new double[outputs.size()];
        int k = 0;
        List<Map.Entry<String, OutputRule>> entries = List.copyOf(outputs.entrySet());
        Map<Integer, Signature.Span> lists = Signature.lists(List.copyOf(outputs.keySet())).stream()
                .collect(Collectors.toMap(Signature.Span::first, list -> list));
        while (k < values.length) {
            Map.Entry<String, OutputRule> entry = entries.get(k);
            Signature.Span output = entry.getValue().chosenMatch() == OutputRule.Match.ALL
                    ? Objects.requireNonNull(lists.get(k))
                    : new Signature.Span(entry.getKey(), k, 1, false);
            Path file = folder.fileOrStdout(entry.getValue().file());
            if (!Files.isRegularFile(file)) {
                throw new RunFailure(
                        "the program wrote no " + entry.getValue().file() + " for the output " + output.name());
            }
            try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
                double[] found = new OutputSearch(output.name(), entry.getValue(), file, new FileText(in))
                        .values(output.length());
                System.arraycopy(found, 0, values, k, found.length);
            }
            k += output.length();
        }
        return values;
    }
}
