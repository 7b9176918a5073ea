package io.sysrel.protocol.learning;

import io.sysrel.core.internal.problem.system.Signature;
import java.util.List;

/** A black box's {@link Signature}. */
public record SignatureRecord(String name, List<String> inputs, List<String> outputs) {

    public static SignatureRecord of(Signature signature) {
        return new SignatureRecord(signature.name(), signature.inputs(), signature.outputs());
    }
}
