package io.sysrel.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.message.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PartsTest {
    private static Message large(String text) {
        return new Step.Failed("s", 1, text.repeat(1_000_000));
    }

    @Test
    void aSmallValueTravelsWhole() {
        byte[] value = Json.bytes(new Step.Failed("s", 1, "small"));
        assertThat(Parts.split("s", value)).containsExactly(value);
    }

    @Test
    void largeValuesAreRejoinedFromPartsThatComeShuffledAndMixed() {
        List<byte[]> records = new ArrayList<>(Parts.split("s", Json.bytes(large("é€"))));
        records.addAll(Parts.split("s", Json.bytes(large("ab"))));
        records.add(records.get(0));
        Collections.shuffle(records, new Random(1));

        var parts = new Parts();
        assertThat(records).allMatch(record -> record.length < Parts.LARGEST_VALUE);
        assertThat(records.stream().flatMap(record -> parts.read(record, Message.class).stream()))
                .containsExactlyInAnyOrder(large("é€"), large("ab"));
    }
}
