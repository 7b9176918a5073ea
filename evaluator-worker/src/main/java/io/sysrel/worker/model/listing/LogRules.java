package io.sysrel.worker.model.listing;

import io.sysrel.protocol.coupling.TextRule;
import io.sysrel.protocol.coupling.WorkPaths;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;

/** Applies a model's {@code failIf} and {@code require} to what a run has left. */
public record LogRules(List<TextRule> failIf, List<TextRule> require) {
    /** Returns if the run has not failed by any rule. */
    public void check(WorkFolder folder) throws IOException, RunFailure {
        for (TextRule rule : failIf) {
            Optional<String> line = firstMatch(rule, folder);
            if (line.isPresent()) {
                throw new RunFailure(WorkPaths.describe(rule.file()) + " has " + line.get() + ", which failIf names");
            }
        }
        for (TextRule rule : require) {
            Path file = folder.fileOrStdout(rule.file());
            if (!Files.isRegularFile(file)) {
                throw new RunFailure(
                        "the program wrote no " + rule.file() + ", in which require expects " + rule.regex());
            }
            if (firstMatch(rule, folder).isEmpty()) {
                throw RunFailure.missed(
                        "nothing in " + WorkPaths.describe(rule.file()) + " matches " + rule.regex()
                                + ", which require expects",
                        file);
            }
        }
    }

    private static Optional<String> firstMatch(TextRule rule, WorkFolder folder) throws IOException, RunFailure {
        Path file = folder.fileOrStdout(rule.file());
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            FileText text = new FileText(in);
            Matcher matcher = FileText.pattern(rule.regex()).matcher(text);
            return matcher.find() ? Optional.of(FileText.quoteLine(text, matcher.start())) : Optional.empty();
        } catch (StackOverflowError e) {
            throw new RunFailure(
                    "the regular expression " + rule.regex() + " repeats a group too often; simplify it", e);
        }
    }
}
