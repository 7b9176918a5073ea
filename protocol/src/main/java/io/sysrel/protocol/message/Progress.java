package io.sysrel.protocol.message;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.sysrel.protocol.result.Result;

/** The result so far, sent after each iteration and at the end. */
public record Progress(
        String studyId,

        @JsonUnwrapped @JsonIgnoreProperties("formatVersion")
        Result result) implements Message {}
