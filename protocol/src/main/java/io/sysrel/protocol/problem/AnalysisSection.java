package io.sysrel.protocol.problem;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.util.StdConverter;
import io.sysrel.core.Settings;
import io.sysrel.core.Settings.Learn;
import io.sysrel.core.Settings.Method;
import io.sysrel.core.Settings.OnFailedRun;
import io.sysrel.core.Settings.Surrogate;
import io.sysrel.protocol.format.FieldsRequired;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The settings as the {@code analysis} section spells them. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@FieldsRequired
public record AnalysisSection(
        String learn,
        String method,
        String surrogate,
        double tolerance,
        double cov,
        @Nullable Integer maxEvaluations,
        int batch,
        String onFailedRun,
        long seed) {

    static final String[] KEYS = {
        "learn",
        "method",
        "surrogate",
        "tolerance|tol",
        "cov",
        "maxEvaluations|maxEvals|budget",
        "batch|batchSize",
        "onFailedRun",
        "seed"
    };

    private static final int LARGEST_BUDGET = 1_000_000;
    private static final int LARGEST_BATCH = 10_000;

    /** The section that says these settings. */
    public static AnalysisSection of(Settings s) {
        return new AnalysisSection(
                word(s.learn()),
                word(s.method()),
                word(s.surrogate()),
                s.tolerance(),
                s.cov(),
                s.maxEvaluations(),
                s.batch(),
                word(s.onFailedRun()),
                s.seed());
    }

    static Settings read(Node node) {
        Section section = Section.of(node, KEYS);
        Settings defaults = Settings.of(choice(section, "method", Method.ADAPTIVE));
        return section.check(() -> new Settings(
                choice(section, "learn", defaults.learn()),
                defaults.method(),
                choice(section, "surrogate", defaults.surrogate()),
                section.optional("tolerance").map(Node::number).orElse(defaults.tolerance()),
                section.optional("cov").map(Node::number).orElse(defaults.cov()),
                section.optional("maxEvaluations")
                        .map(n -> (int) n.integer(1, LARGEST_BUDGET))
                        .orElse(null),
                section.optional("batch")
                        .map(n -> (int) n.integer(1, LARGEST_BATCH))
                        .orElse(defaults.batch()),
                choice(section, "onFailedRun", defaults.onFailedRun()),
                section.optional("seed")
                        .map(n -> n.integer(Long.MIN_VALUE, Long.MAX_VALUE))
                        .orElse(defaults.seed())));
    }

    /** The settings that this section says. */
    public Settings settings() {
        return new Settings(
                constant(Learn.class, learn),
                constant(Method.class, method),
                constant(Surrogate.class, surrogate),
                tolerance,
                cov,
                maxEvaluations,
                batch,
                constant(OnFailedRun.class, onFailedRun),
                seed);
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static <E extends Enum<E>> E choice(Section section, String key, E otherwise) {
        List<E> choices = List.of(otherwise.getDeclaringClass().getEnumConstants());
        return section.optional(key)
                .map(node -> node.choice(choices, AnalysisSection::word))
                .orElse(otherwise);
    }

    private static <E extends Enum<E>> E constant(Class<E> type, String word) {
        return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    static final class FromSettings extends StdConverter<Settings, AnalysisSection> {
        @Override
        public AnalysisSection convert(Settings settings) {
            return of(settings);
        }
    }

    static final class ToSettings extends StdConverter<AnalysisSection, Settings> {
        @Override
        public Settings convert(AnalysisSection section) {
            return section.settings();
        }
    }
}
