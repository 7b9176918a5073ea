package io.sysrel.worker.model.run;

import io.sysrel.protocol.coupling.Digest;
import io.sysrel.protocol.message.Evaluation;
import java.util.TreeMap;
import java.util.UUID;

/**
 * Names a run alike in every process that is asked for it, so that none needs a disk to find it on a cluster.
 *
 * @param study tells its study from all others that may use the cluster
 * @param key 16 hexadecimal digits, the same for every attempt at an evaluation and different for any other run
 */
public record RunId(String study, String key) {

    public static RunId of(String study, Evaluation.Requested request) {
        Digest key = new Digest().add(study, request.evaluationId(), request.model(), request.modelVersion());
        return new RunId(
                study,
                key.add(request.modelDigest(), new TreeMap<>(request.inputs())).hex());
    }

    /** For a run outside any study. */
    static RunId unique() {
        return new RunId("trial", new Digest().add(UUID.randomUUID()).hex());
    }
}
