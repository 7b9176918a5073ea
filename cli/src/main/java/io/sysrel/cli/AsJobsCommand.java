package io.sysrel.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sysrel.protocol.coupling.BatchJob;
import io.sysrel.protocol.coupling.KubernetesJob;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * Joins a simulator's problem file and image for the Helm chart, before its worker starts. Helm cannot edit the file
 * itself: it reads y as true and sorts keys, and either would make it another model.
 */
@Command(name = "as-jobs", hidden = true, description = "Writes a problem whose commands run as Jobs of an image.")
final class AsJobsCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "PROBLEM")
    Path file = Path.of("");

    @Parameters(index = "1", paramLabel = "IMAGE")
    String image = "";

    @Parameters(index = "2", paramLabel = "OUT")
    Path out = Path.of("");

    @Override
    public Integer call() throws IOException {
        Problem problem = ProblemReader.read(file, List.of());
        if (problem.models().values().stream()
                .noneMatch(model -> model.sources().isPresent())) {
            throw new BadInputException(file.toString(), 0, "models", "has no command to run in the image " + image);
        }
        ObjectNode resolved = Json.mapper().valueToTree(problem);
        problem.models().forEach((name, model) -> {
            if (model.sources().isPresent()) {
                ((ObjectNode) resolved.get("models").get(name)).putPOJO("launcher", job(model));
            }
        });
        Files.write(out, Json.bytes(resolved));
        return ExitStatus.OK;
    }

    private BatchJob job(ModelDefinition model) {
        return model.launcher() instanceof KubernetesJob own
                ? new KubernetesJob(image, own.resources(), null, null, own.podTemplate())
                : new KubernetesJob(image, Map.of(), null, null, null);
    }
}
