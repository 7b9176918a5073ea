package io.sysrel.cli.bridge;

import io.sysrel.cli.Failure;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.prediction.Predictor;
import io.sysrel.protocol.prediction.Surrogates;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers Python's predictions. It keeps the last study's surrogates, since an optimiser asks for one point at a time. */
final class Predictions {

    private record Kept(RunFolder.Stamp stamp, Surrogates surrogates, Map<String, Predictor> predictors) {}

    private @Nullable Kept kept;

    List<Predictor.Output> answer(Request.Predict request, PrintWriter err) throws IOException {
        Kept study = current(RunFolder.open(Path.of(request.folder())));
        Surrogates surrogates = study.surrogates();
        if (surrogates.startedAt() != request.startedAt()) {
            throw new Failure(request.folder() + " now holds another study, so this result's surrogates are gone.");
        }
        Predictor predictor = study.predictors().computeIfAbsent(request.model(), surrogates::named);
        surrogates.caution(request.model()).ifPresent(err::println);
        List<String> columns = request.columns();
        if (request.points().stream().anyMatch(point -> point.length != columns.size())) {
            throw new BadInputException("", 0, "points", "must each have a value for " + String.join(", ", columns));
        }
        return predictor.at(columns, request.points());
    }

    private Kept current(RunFolder folder) throws IOException {
        RunFolder.Stamp stamp = folder.stamp();
        if (kept == null || !kept.stamp().equals(stamp)) {
            kept = new Kept(stamp, folder.surrogates(), new HashMap<>());
        }
        return kept;
    }
}
