package io.sysrel.protocol.learning;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sysrel.core.internal.emulator.piecewise.Shape;
import java.util.List;

/** An output's {@link Shape}. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = ShapeRecord.Smooth.class, name = "smooth"),
    @JsonSubTypes.Type(value = ShapeRecord.Envelope.class, name = "envelope"),
    @JsonSubTypes.Type(value = ShapeRecord.Jump.class, name = "jump")
})
public sealed interface ShapeRecord {

    Shape toCore();

    static ShapeRecord of(Shape shape) {
        if (shape instanceof Shape.Jump jump) {
            return new Jump(jump.sideOfRun(), GateRecord.of(jump.gate()), of(jump.positive()), of(jump.negative()));
        }
        if (shape instanceof Shape.Envelope envelope) {
            return new Envelope(
                    envelope.least(), envelope.pieceOfRun(), Lists.map(envelope.pieces(), SurrogateRecord::of));
        }
        return new Smooth(SurrogateRecord.of(((Shape.Smooth) shape).parameters()));
    }

    /** One smooth function. */
    record Smooth(SurrogateRecord parameters) implements ShapeRecord {
        @Override
        public Shape toCore() {
            return new Shape.Smooth(parameters.toCore());
        }
    }

    /** The least of several, or the greatest. */
    record Envelope(boolean least, int[] pieceOfRun, List<SurrogateRecord> pieces) implements ShapeRecord {
        @Override
        public Shape toCore() {
            return new Shape.Envelope(least, pieceOfRun, Lists.map(pieces, SurrogateRecord::toCore));
        }
    }

    /** One shape on each side of a gate. */
    record Jump(int[] sideOfRun, GateRecord gate, ShapeRecord positive, ShapeRecord negative) implements ShapeRecord {
        @Override
        public Shape toCore() {
            return new Shape.Jump(sideOfRun, gate.toCore(), positive.toCore(), negative.toCore());
        }
    }
}
