package io.sysrel.protocol.problem;

import static io.sysrel.protocol.input.Section.word;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.util.StdConverter;
import io.sysrel.core.Settings;
import io.sysrel.core.Settings.Learn;
import io.sysrel.core.Settings.Method;
import io.sysrel.core.Settings.OnFailedRun;
import io.sysrel.core.Settings.Surrogate;
import io.sysrel.protocol.design.Accuracy;
import io.sysrel.protocol.format.FieldsRequired;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Section;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The settings as the {@code analysis} section spells them.
 *
 * @param toleranceGiven false where the tolerance is only the default, which is written since readers expect one
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@FieldsRequired
public record AnalysisSection(
        String learn,
        String method,
        String surrogate,
        double tolerance,
        @Nullable Boolean toleranceGiven,
        @Nullable Accuracy accuracy,
        double cov,
        @Nullable Integer maxEvaluations,
        int batch,
        @Nullable Boolean asynchronous,
        String onFailedRun,
        long seed) {

    static final String[] KEYS = {
        "learn",
        "method",
        "surrogate",
        "tolerance|tol",
        "toleranceGiven",
        "accuracy",
        "cov",
        "maxEvaluations|maxEvals|budget",
        "batch|batchSize",
        "asynchronous|async",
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
                s.stop() == Settings.Stop.TOLERANCE ? null : false,
                s.stop() == Settings.Stop.VERDICT || s.stop() == Settings.Stop.ACCURACY
                        ? new Accuracy(s.accuracy())
                        : null,
                s.cov(),
                s.maxEvaluations(),
                s.batch(),
                s.asynchronous() ? true : null,
                word(s.onFailedRun()),
                s.seed());
    }

    static Settings read(Node node) {
        Section section = Section.of(node, KEYS);
        Settings defaults = Settings.of(section.choice("method", Method.ADAPTIVE));
        section.preferOverridden("tolerance", "accuracy");
        boolean unchosen = section.optional("toleranceGiven")
                .filter(given -> !given.truth())
                .isPresent();
        Optional<Double> tolerance = section.optional("tolerance")
                .filter(given -> !unchosen || given.overridden() || given.number() != defaults.tolerance())
                .map(Node::number);
        if (tolerance.isPresent() && section.optional("accuracy").isPresent()) {
            throw section.required("accuracy")
                    .error("cannot be given with tolerance, since each says when to stop; remove one");
        }
        return section.check(() -> new AnalysisSection(
                        word(section.choice("learn", defaults.learn())),
                        word(defaults.method()),
                        word(section.choice("surrogate", defaults.surrogate())),
                        tolerance.orElse(defaults.tolerance()),
                        tolerance.isPresent(),
                        section.optional("accuracy").map(Accuracy::read).orElse(null),
                        section.optional("cov").map(Node::number).orElse(defaults.cov()),
                        section.optional("maxEvaluations")
                                .map(n -> (int) n.integer(1, LARGEST_BUDGET))
                                .orElse(null),
                        section.optional("batch")
                                .map(n -> (int) n.integer(1, LARGEST_BATCH))
                                .orElse(defaults.batch()),
                        section.optional("asynchronous").map(Node::truth).orElse(null),
                        word(section.choice("onFailedRun", defaults.onFailedRun())),
                        section.optional("seed")
                                .map(n -> n.integer(Long.MIN_VALUE, Long.MAX_VALUE))
                                .orElse(defaults.seed()))
                .settings());
    }

    /** The settings that this section says. */
    public Settings settings() {
        Settings settings = Settings.of(constant(Method.class, method))
                .withLearn(constant(Learn.class, learn))
                .withSurrogate(constant(Surrogate.class, surrogate))
                .withCov(cov)
                .withBatch(batch)
                .withAsynchronous(Boolean.TRUE.equals(asynchronous))
                .withOnFailedRun(constant(OnFailedRun.class, onFailedRun))
                .withSeed(seed);
        settings = maxEvaluations == null ? settings : settings.withMaxEvaluations(maxEvaluations);
        settings = Boolean.FALSE.equals(toleranceGiven) ? settings : settings.withTolerance(tolerance);
        return accuracy == null ? settings : accuracy.applied(settings);
    }

    /** What ends the study, in words. */
    public String goal() {
        if (accuracy != null) {
            return "accuracy " + accuracy;
        }
        return "tolerance " + Numbers.format(tolerance)
                + (Boolean.FALSE.equals(toleranceGiven) ? " while that is cheap" : "");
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
