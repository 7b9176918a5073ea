package io.sysrel.protocol.argument;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Something that a model takes. Core learns and stores a run as coordinates, and each argument says which value some of those
 * stand for.
 */
public interface Argument {
    String name();

    /** How many of a run's coordinates are its own. */
    int width();

    /** The value that its own coordinates stand for. */
    ArgumentValue valueAt(double[] coordinates);

    /** A value of a request as the model is to get it; empty if it is none that the model can be run at. */
    Optional<ArgumentValue> accept(ArgumentValue sent);

    /** The values of a run whose coordinates are those of these arguments, side by side. */
    static Map<String, ArgumentValue> valuesAt(List<Argument> arguments, double[] coordinates) {
        Map<String, ArgumentValue> values = new LinkedHashMap<>();
        int first = 0;
        for (Argument argument : arguments) {
            values.put(
                    argument.name(),
                    argument.valueAt(Arrays.copyOfRange(coordinates, first, first + argument.width())));
            first += argument.width();
        }
        return values;
    }

    /** A finite number. */
    record Real(String name) implements Argument {
        @Override
        public int width() {
            return 1;
        }

        @Override
        public ArgumentValue valueAt(double[] coordinates) {
            return new ArgumentValue.Real(coordinates[0]);
        }

        @Override
        public Optional<ArgumentValue> accept(ArgumentValue sent) {
            return sent.number().filter(Double::isFinite).map(ArgumentValue.Real::new);
        }
    }
}
