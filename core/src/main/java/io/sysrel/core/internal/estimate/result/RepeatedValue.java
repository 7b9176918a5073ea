package io.sysrel.core.internal.estimate.result;

/**
 * An output that has been exactly the same at unlike inputs, where its other runs predict something else.
 *
 * @param output as limit states write it
 * @param value the first such
 * @param distinct how many such values there are. A solver that gives its previous answer has many.
 */
public record RepeatedValue(String output, double value, int distinct) {
    public String described() {
        String number = Double.toString(value).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
        return output + " = " + number
                + (distinct > 1 ? " (one of " + distinct + " such, as if it were the previous run's answer)" : "");
    }
}
