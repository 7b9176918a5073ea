package io.sysrel.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.protocol.format.Json;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

/** Whatever a user wrote is read back as the same text, and never as markup. */
class EscapingTest {
    private static final String TEXT = "</style><b a=\"1\">R&D &amp; 'σ' < 🌊";

    @Test
    void textAndAttributesComeBackAsTheyWent() {
        Page page = Page.of(Element.of("p.note.small", TEXT).set("title", TEXT).toString());
        assertThat(page.texts("/p | /p/@title")).containsExactly(TEXT, TEXT);
        assertThat(page.texts("/p/@class")).containsExactly("note small");
    }

    @Test
    void halfOfACharacterThatWasCutIsReplaced() {
        assertThat(Element.of("p", Format.shortened("a🌊🌊", 3))).hasToString("<p>a?…</p>");
    }

    @Test
    void aStudysNameDescriptionUnitsAndWarningsStayText() {
        String quoted = new String(Json.bytes(TEXT), StandardCharsets.UTF_8);
        String html = Report.html(Levee.rewritten(json -> json.replace("\"levee\"", quoted)
                .replace("\"How high must the levee be?\"", quoted)
                .replace("\"kPa\"", quoted)
                .replace("\"warnings\":[]", "\"warnings\":[" + quoted + "]")));

        assertThat(html).doesNotContain("<b ").containsOnlyOnce("</style>");
        Page page = Page.ofReport(html);
        assertThat(page.texts("//h1 | //p[@class='description'] | //ul[@class='warnings']/li"))
                .containsExactly(TEXT, TEXT, TEXT);
        assertThat(page.texts("//th")).contains("cohesion [" + TEXT + "]");
    }
}
