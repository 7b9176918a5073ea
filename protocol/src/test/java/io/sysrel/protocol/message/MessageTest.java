package io.sysrel.protocol.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.format.UnreadableException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessageTest {
    private static Message read(String json) {
        return Json.readVersioned(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8), Message.class);
    }

    @Test
    void aRequestHasTheDocumentedFields() {
        var request = new Evaluation.Requested(
                "s", "e", 1, "beam", "1", null, false, Map.of("q", new ArgumentValue.Real(11.5)), List.of("sag"), null);
        assertThat(new String(Json.bytes(request), StandardCharsets.UTF_8).replace('"', '\''))
                .isEqualTo("{'type':'evaluation-requested','formatVersion':1,'studyId':'s','evaluationId':'e',"
                        + "'attempt':1,'model':'beam','modelVersion':'1','inputs':{'q':11.5},'outputs':['sag']}");
    }

    @Test
    void anAnswerMayHaveUnknownFieldsInAnyOrder() {
        assertThat(read("{'outputs': {'sag': 2}, 'host': [1], 'modelVersion': 3, 'evaluationId': 'e', 'studyId': 's',"
                        + " 'formatVersion': 1, 'type': 'evaluation-completed'}"))
                .isEqualTo(new Evaluation.Completed("s", "e", "3", null, Map.of("sag", 2.0), null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'4 s'", "null", "true", "[4]", "{'wall': 4}"})
    void aDurationThatIsNoNumberDoesNotCostTheAnswer(String seconds) {
        String common = "'formatVersion': 1, 'seconds': " + seconds + ", 'studyId': 's', 'evaluationId': 'e'";
        assertThat(read("{'type': 'evaluation-completed', " + common + ", 'outputs': {'y': 2}}"))
                .isEqualTo(new Evaluation.Completed("s", "e", null, null, Map.of("y", 2.0), null));
        assertThat(read("{'type': 'evaluation-failed', " + common + ", 'error': 'no'}"))
                .isEqualTo(new Evaluation.Failed("s", "e", null, null, "no", null, false));
    }

    @Test
    void outputsThatAreNoNumbersNeverBecomeNumbers() {
        var completed = (Evaluation.Completed)
                read("{'type': 'evaluation-completed', 'formatVersion': 1, 'studyId': 's', 'evaluationId': 'e',"
                        + " 'outputs': {'a': NaN, 'b': null, 'c': '', 'd': [1], 'e': true, 'f': 1e999}}");
        assertThat(List.of("a", "b", "c", "d", "e", "f"))
                .allSatisfy(name -> assertThat(completed.fault(List.of(name)))
                        .contains("the output " + name + " is not a finite number"));
    }

    @Test
    void anArrayAnswersForAListOfItsOwnLength() {
        var completed = (Evaluation.Completed)
                read("{'type': 'evaluation-completed', 'formatVersion': 1, 'studyId': 's', 'evaluationId': 'e',"
                        + " 'outputs': {'y': [1.5, -2], 'z': [1, null]}}");
        assertThat(completed.outputs()).containsEntry("y[1]", 1.5).containsEntry("y[2]", -2.0);
        assertThat(completed.fault(List.of("y[1]", "y[2]"))).isEmpty();
        assertThat(completed.fault(List.of("y[1]"))).contains("the list y has more than 1 elements");
        assertThat(completed.fault(List.of("y[1]", "y[2]", "y[3]"))).contains("the output y[3] is missing");
        assertThat(completed.fault(List.of("z[1]", "z[2]"))).contains("the output z[2] is not a finite number");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "garbage|not JSON",
                "[]|formatVersion",
                "{'type': 'study-cancelled', 'formatVersion': 2, 'studyId': 's'}|upgrade",
                "{'type': 'nonsense', 'formatVersion': 1, 'studyId': 's'}|nonsense",
                "{'type': 'evaluation-failed', 'formatVersion': 1, 'studyId': 's'}|evaluationId is missing"
            })
    void anUnreadableMessageSaysWhy(String json, String reason) {
        assertThatThrownBy(() -> read(json))
                .isInstanceOf(UnreadableException.class)
                .hasMessageContaining(reason);
    }

    @Property(seed = "1")
    void doublesSurviveBitForBit(@ForAll long bits) {
        double[] values = {Double.longBitsToDouble(bits), Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L), -0.0};
        assertThat(Json.read(Json.bytes(values), double[].class)).isEqualTo(values);
    }
}
