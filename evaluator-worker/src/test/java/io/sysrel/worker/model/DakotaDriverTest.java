package io.sysrel.worker.model;

import static io.sysrel.worker.model.Script.failure;
import static io.sysrel.worker.model.Script.outage;
import static io.sysrel.worker.model.Script.y;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The conventions of Dakota's fork interface that drivers rely on. */
@EnabledOnOs(OS.LINUX)
@Timeout(60)
class DakotaDriverTest {
    private Script model;

    @BeforeEach
    void makeFolders(@TempDir Path temporary) throws IOException {
        model = Script.in(temporary);
    }

    private Outcome drive(String script, String arguments, String keys) throws Exception {
        model.write("driver.sh", "#!/bin/sh\n" + script);
        return model.run("protocol: dakota, outputs: [y], command: [driver.sh" + arguments + "]" + keys, 3);
    }

    @Test
    void programsAreFoundInTheWorkingFolderAndThenWhereTheProblemIs() throws Exception {
        model.write("preprocess", "#!/bin/sh\necho 1");
        model.write("solve", "#!/bin/sh\necho 7");
        model.write("case/solve", "#!/bin/sh\necho 2");
        assertThat(drive("echo $(preprocess)$(solve) > $2", "", ", files: ['case/*']"))
                .isEqualTo(y(12));
    }

    @Test
    void theEnvironmentNamesBothFiles() throws Exception {
        assertThat(drive("awk '$2 == \"x\" {print $1}' \"$DAKOTA_PARAMETERS_FILE\" > \"$DAKOTA_RESULTS_FILE\"", "", ""))
                .isEqualTo(y(3));
    }

    @Test
    void marksInTheCommandStandForTheFiles() throws Exception {
        assertThat(drive("test -s \"${2#--in=}\" && echo $# > \"$1\"", ", '{RESULTS}', '--in={PARAMETERS}'", ""))
                .isEqualTo(y(2));
        assertThat(drive("test \"$1\" = \"$2\" && echo $# > \"$3\"", ", '{PARAMETERS}'", ""))
                .isEqualTo(y(3));
    }

    @Test
    void aFoldersContentsLandAtTheTopButNotItsOldResults() throws Exception {
        model.write("case/deck.template", "load {x}");
        model.write("case/solver", "#!/bin/sh\ntest -s deck.template && echo 'Function value = 4.5' > solver.out");
        model.write("case/results.out", "99");
        String files = ", files: ['case/*']";
        assertThat(drive("./solver; grep 'Function value' solver.out | cut -c 18- > r.tmp; mv r.tmp $2", "", files))
                .isEqualTo(y(4.5));
        assertThat(failure(drive("exit 1", "", files))).contains("exit status 1");
    }

    @Test
    void onlyStatus255OrASignalOverrulesAResultsFile() throws Exception {
        assertThat(drive("echo 5 > $2; grep -q absent $2", "", "")).isEqualTo(y(5));
        assertThat(drive("echo 5 > $2; exit 201", "", "")).isEqualTo(y(5));
        assertThat(failure(drive("echo 5 > $2; exit 255", "", ""))).contains("exit status 255");
        assertThat(failure(drive("echo 5 > $2; kill -SEGV $$", "", ""))).contains("exit status 139");
        assertThat(failure(drive("echo 5 > $2; exit 1", "", ", okStatus: [0]"))).contains("okStatus does not list");
    }

    @Test
    void withoutResultsAStatusMeansWhatItDoesUnderAnyProtocol() throws Exception {
        assertThat(failure(drive("exit 3", "", ""))).contains("exit status 3");
        assertThat(outage(drive("absent-solver", "", ""))).contains("exit status 127");
        assertThat(outage(drive("echo 0 > $2; absent-solver", "", ""))).contains("exit status 127");
    }

    @Test
    void aListTakesItsLengthOfTheResults() throws Exception {
        model.write("driver.sh", "#!/bin/sh\nprintf '1\\n2 m_1\\n3 m_2\\n' > $2");
        assertThat(model.run("protocol: dakota, outputs: [y, 'm[2]'], command: [driver.sh]", 3))
                .isEqualTo(new Outcome.Completed(Map.of("y", 1.0, "m[1]", 2.0, "m[2]", 3.0)));
    }
}
