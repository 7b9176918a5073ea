package io.sysrel.worker.model.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a real kubelet reports, and so no system test sees. */
class StageTest {
    private static final JsonMapper LENIENT = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .build();

    private static ApiObject object(String metadata, String status) throws IOException {
        String json = "{metadata: {name: 'j' %s}, status: {%s}}".formatted(metadata, status);
        return ApiObject.read(
                new ByteArrayInputStream(LENIENT.writeValueAsBytes(LENIENT.readTree(json))), ApiObject.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Pending | solver | running: {}                                                          | Running[solving=true]
            Running | solver | terminated: {exitCode: 0}                                            | Running[solving=false]
            Pending | unpack | running: {}                                                          | its pod is starting: 'warned'
            Pending | solver | waiting: {reason: 'ErrImagePull', message: 'pull QPS exceeded'}      | QPS exceeded', faulty=true
            Pending | solver | waiting: {reason: 'ErrImagePull', message: 'pull access denied'}     | denied', passing=false
            Pending | solver | waiting: {reason: 'CreateContainerConfigError', message: 'not found'} | not found', faulty=true
            Failed  | solver | terminated: {exitCode: 0, reason: 'OOMKilled'}                       | OverLimit
            Failed  | unpack | terminated: {exitCode: 137, reason: 'OOMKilled'}                     | passing=false
            Failed  | solver | terminated: {exitCode: 128, reason: 'StartError', message: 'no sh'}  | no sh', passing=false
            Failed  | solver | terminated: {exitCode: 255, reason: 'Unknown'}                       | passing=true
            """)
    void aContainersStateDecides(String phase, String container, String state, String stage) throws IOException {
        String status =
                "phase: '%s', initContainerStatuses: [{name: '%s', state: {%s}}]".formatted(phase, container, state);
        assertThat(Stage.of(object("", ""), object("", status), "warned").toString())
                .contains(stage);
    }

    @Test
    void aFinishedRunIsNotGivenUpWhileItsLastContainerCannotStart() throws IOException {
        ApiObject pod = object("", """
                phase: 'Pending', initContainerStatuses: [{name: 'solver', state: {terminated: {exitCode: 0}}}],
                containerStatuses: [{name: 'collect', state: {waiting: {reason: 'ErrImagePull', message: 'unauthorized'}}}]
                """);
        assertThat(Stage.of(object("", ""), pod, ""))
                .isInstanceOfSatisfying(
                        Stage.Stalled.class,
                        stalled -> assertThat(stalled.reason()).contains("unauthorized"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""                       | phase: 'Failed', reason: 'Evicted', message: 'low on disk' | evicted: 'low on disk', passing=true
            ""                       | phase: 'Failed', reason: 'OutOfcpu'                        | 'OutOfcpu', passing=true
            , deletionTimestamp: 't' | phase: 'Pending'                                           | was deleted, passing=true
            , deletionTimestamp: 't' | phase: 'Succeeded'                                         | Succeeded
            """)
    void orElseThePods(String metadata, String status, String stage) throws IOException {
        assertThat(Stage.of(object("", ""), object(metadata, status), "").toString())
                .contains(stage);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            type: 'Failed', reason: 'PodFailurePolicy' | ""                           | was evicted, passing=true
            type: 'Complete'                           | ""                           | was deleted, passing=true
            type: 'Suspended'                          | ""                           | its Job is suspended
            type: 'Other'                              | failed quota: must specify x | passing=false
            """)
    void orElseTheJobs(String condition, String warning, String stage) throws IOException {
        assertThat(Stage.of(object("", "conditions: [{status: 'True', " + condition + "}]"), null, warning)
                        .toString())
                .contains(stage);
    }
}
