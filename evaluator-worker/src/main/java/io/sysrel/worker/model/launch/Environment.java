package io.sysrel.worker.model.launch;

import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a program that we start may inherit: all that does not configure this process. A simulator needs its licence
 * server and its modules, which no list could name, so it is our own variables that are picked out.
 */
final class Environment {
    /** The name spaces of our settings and our frameworks', with or without a Quarkus profile in front. */
    private static final Pattern SETTING =
            Pattern.compile("(_[A-Z0-9]+_)?(SYSREL|KAFKA|QUARKUS|SMALLRYE|MP_MESSAGING|MP_CONFIG)_.*");

    /** What a Java launcher or start script takes options from. They would apply to a simulator's Java too. */
    private static final Pattern JAVA_OPTIONS = Pattern.compile("(_|JDK_|IBM_|OPENJ9_)?JAVA_(TOOL_)?OPT(ION)?S(_.*)?");

    private static final Pattern CREDENTIAL = Pattern.compile(".*(PASSWORD|JAAS|TOKEN|SECRET).*");

    /** A setting may take part of its value from another variable. */
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^:}]+)");

    private Environment() {}

    static void removeOurs(Map<String, String> variables) {
        Set<String> ours = new HashSet<>();
        variables.forEach((name, value) -> {
            String plain = plain(name);
            if (SETTING.matcher(plain).matches() || JAVA_OPTIONS.matcher(plain).matches()) {
                ours.add(plain);
                if (CREDENTIAL.matcher(plain).matches()) {
                    REFERENCE.matcher(value).results().forEach(other -> ours.add(plain(other.group(1))));
                }
            }
        });
        variables.keySet().removeIf(name -> ours.contains(plain(name)));
    }

    /** Quarkus reads {@code kafka.sasl.jaas.config} and {@code KAFKA_SASL_JAAS_CONFIG} alike. */
    private static String plain(String name) {
        return name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
    }
}
