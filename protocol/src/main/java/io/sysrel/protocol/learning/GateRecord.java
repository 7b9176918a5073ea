package io.sysrel.protocol.learning;

import io.sysrel.core.internal.emulator.piecewise.Gate;

/** A {@link Gate}. */
public record GateRecord(SurrogateRecord parameters, double cost) {

    static GateRecord of(Gate gate) {
        return new GateRecord(SurrogateRecord.of(gate.parameters()), gate.cost());
    }

    Gate toCore() {
        return new Gate(parameters.toCore(), cost);
    }
}
