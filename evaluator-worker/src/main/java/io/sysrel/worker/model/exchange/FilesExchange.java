package io.sysrel.worker.model.exchange;

import io.sysrel.protocol.coupling.OutputRule;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Inputs go in through templates alone; each output is found in a file by a regular expression. */
record FilesExchange(Map<String, OutputRule> outputs) implements Exchange {

    @Override
    public Invocation send(double[] inputs, List<String> command, WorkFolder folder) {
        return Invocation.of(command);
    }

    @Override
    public double[] receive(WorkFolder folder) throws IOException, RunFailure {
        double[] values = new double[outputs.size()];
        int k = 0;
        for (Map.Entry<String, OutputRule> entry : outputs.entrySet()) {
            Path file = folder.fileOrStdout(entry.getValue().file());
            if (!Files.isRegularFile(file)) {
                throw new RunFailure(
                        "the program wrote no " + entry.getValue().file() + " for the output " + entry.getKey());
            }
            try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
                values[k++] = new OutputSearch(entry.getKey(), entry.getValue(), file, new FileText(in)).value();
            }
        }
        return values;
    }
}
