package io.sysrel.worker.model.launch;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class ClusterToolTest {
    @Test
    void aClustersWarningsDoNotHideWhyARequestFailed() {
        String complaint = "Warning: " + "would violate PodSecurity ".repeat(30) + "\nthe Job already exists\n";
        List<String> client = List.of("sh", "-c", "cat >&2; exit 1");
        var tool = new ClusterTool(name -> false, words -> Setback.Kind.REFUSED);
        assertThatThrownBy(() -> tool.run(client, complaint.getBytes(StandardCharsets.UTF_8), ClusterTool::text))
                .hasMessage("sh failed: 'the Job already exists'");
    }
}
