package io.sysrel.protocol.learning;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.question.exceedance.ExceedanceQuestion;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A question's answer. That of a curve or a size has a field of its own, as a {@link CurveRecord}. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes(@JsonSubTypes.Type(value = AnswerRecord.Quantile.class, name = "quantile"))
public sealed interface AnswerRecord {
    Question.Answer toCore();

    static @Nullable AnswerRecord of(Question.@Nullable Answer answer) {
        return answer instanceof ExceedanceQuestion.Quantile own ? Quantile.of(own) : null;
    }

    /** The answer in whichever field holds it. */
    static Question.@Nullable Answer toCore(@Nullable CurveRecord curve, @Nullable AnswerRecord other) {
        return curve != null ? curve.toCore() : other != null ? other.toCore() : null;
    }

    /** The value that a quantity exceeds, and its interval; each is null where it is not finite. */
    record Quantile(
            @Nullable Double value,
            @Nullable Double lower,
            @Nullable Double upper,
            @Nullable EstimateRecord widest) implements AnswerRecord {
        static Quantile of(ExceedanceQuestion.Quantile own) {
            Estimate widest = own.widest();
            return new Quantile(
                    finite(own.value()),
                    finite(own.lower()),
                    finite(own.upper()),
                    widest == null ? null : EstimateRecord.of(widest));
        }

        private static @Nullable Double finite(double value) {
            return Double.isFinite(value) ? Double.valueOf(value) : null;
        }

        @Override
        public Question.Answer toCore() {
            return new ExceedanceQuestion.Quantile(
                    Objects.requireNonNullElse(value, Double.NaN),
                    Objects.requireNonNullElse(lower, Double.NEGATIVE_INFINITY),
                    Objects.requireNonNullElse(upper, Double.POSITIVE_INFINITY),
                    widest == null ? null : widest.toCore());
        }
    }
}
