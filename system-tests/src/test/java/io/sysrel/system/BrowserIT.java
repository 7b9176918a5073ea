package io.sysrel.system;

import static io.sysrel.system.fixture.Browser.ENTER;
import static io.sysrel.system.fixture.Browser.TAB;
import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.Browser;
import io.sysrel.system.fixture.InProcess;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** The dashboard and the report in a real browser. Any complaint on its console fails the test. */
@Isolated
class BrowserIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)></title></svg>";
    private static final int DESKTOP = 1100;
    private static final int PHONE = 375;

    private static Browser browser;

    @BeforeAll
    static void startBrowser() {
        browser = new Browser();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void theConsoleIsClean() {
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void byKeyboardAStudyIsSubmittedWatchedAndItsReportOpened() throws IOException {
        browser.open(Pipeline.shared().api().url(), DESKTOP);
        browser.press(TAB, TAB, ENTER);
        browser.awaitText("#new h1", "New study");
        browser.press(TAB, TAB, TAB, ENTER);
        browser.type("#submit", ENTER);
        browser.awaitText("#answer .status", "converged");
        browser.awaitText("#answer", "The system fails with a probability of 2.");
        browser.screenshot("dashboard-study");
        browser.press(TAB, ENTER);
        browser.switchToNewTab();
        browser.awaitText("h1", "four-branch");
        assertThat(browser.evaluate("[...document.querySelectorAll('section')].map(s => s.id).join(' ')")
                        .asText())
                .isEqualTo(
                        "answer system strengthen drivers modes outputs boundary convergence tested surrogates inputs settings");
        assertThat(browser.evaluate("getComputedStyle(document.querySelector('.band')).fill")
                        .asText())
                .as("the style sheet applies")
                .startsWith("rgba(31, 95, 168");
    }

    @Test
    void aStudyThatEndsJustBeforeItsReportIsFetchedIsNotOfferedForCancelling() {
        Api api = Pipeline.shared().api();
        String id = api.submit("{inputs: {x: {distribution: normal, mean: 0, std: 1}}, limitStates: {g: 2 - x}}");
        api.awaitResult(id);
        browser.open(api.url() + "/#/new", DESKTOP);
        // Until the report is asked for, the page is told that the study still runs.
        browser.evaluate("""
                (real => {
                  window.fetch = async (path, options) => {
                    if (path.endsWith('/report')) window.fetch = real;
                    const response = await real(path, options);
                    return window.fetch === real ? response : Response.json({ ...await response.json(), status: 'running' });
                  };
                  new MutationObserver(() => { window.offered ??= !document.getElementById('cancel').hidden; })
                      .observe(document.getElementById('sections'), { childList: true });
                  location.hash = '#/studies/%s';
                })(fetch.bind(window))
                """.formatted(id));
        browser.awaitText("#answer .status", "converged");
        assertThat(browser.evaluate("window.offered").toString()).isEqualTo("false");
    }

    @Test
    void aRefusalIsShownInPlaceWithItsLineSelected() throws IOException {
        browser.open(Pipeline.shared().api().url() + "/#/new", DESKTOP);
        browser.type("#problem", "inputs:\n  x: {distribution: normal, mean: 0, std: -1}\nlimitStates: {g: 3 - x}");
        browser.click("#submit");
        browser.awaitText("#refusal", "inputs.x.std must be positive");
        browser.screenshot("dashboard-refusal");
        assertThat(browser.evaluate("(t => t.value.slice(t.selectionStart, t.selectionEnd))(document.activeElement)")
                        .asText())
                .startsWith("  x: {");
        assertThat(browser.complaints()).singleElement().asString().contains("status of 400");
    }

    @Test
    void onAPhoneAWaitingStudyIsSeenAndCancelled() throws IOException {
        Api api = Pipeline.shared().api();
        String id = api.submit("""
                name: '%1$s'
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {'<b>unserved': {type: remote, inputs: [x], outputs: [y]}}
                limitStates: {'%1$s': '3 - `<b>unserved`.y'}
                """.formatted(MARKUP));
        for (int width : new int[] {DESKTOP, PHONE}) {
            browser.open(api.url(), width);
            browser.awaitText("#demand", "<b>unserved");
            browser.awaitText("#workers", " of ");
            browser.awaitText("#studies", MARKUP);
            assertThat(browser.scrollsSideways()).isFalse();
            browser.screenshot("dashboard-" + width);
        }
        browser.click("a[href$='" + id + "']");
        browser.awaitText("#activity", "<b>unserved");
        browser.awaitText("#system", MARKUP);
        assertThat(browser.scrollsSideways()).isFalse();
        browser.screenshot("dashboard-waiting");
        browser.click("#cancel");
        browser.confirm();
        browser.awaitText("#answer .status", "cancelled");
        assertThat(api.study(id).get("status").asText()).isEqualTo("cancelled");
        assertThat(browser.evaluate("document.querySelectorAll('img, b').length")
                        .asInt())
                .isZero();

        browser.click("#delete");
        browser.confirm();
        browser.awaitText("#overview h1", "Studies");
        Await.until("it is gone", () -> api.get(Api.STUDIES + "/" + id).statusCode() == 404);
    }

    @Test
    void theListOfStudiesHasPages() throws IOException {
        Api api = Pipeline.shared().api();
        String problem =
                "{name: %s, inputs: {x: {distribution: normal, mean: 0, std: 1}}, limitStates: {g: -x}, analysis: {cov: 0.1}}";
        api.awaitResult(api.submit(problem.formatted("oldest")));
        Stream.generate(() -> api.submit(problem.formatted("newer")))
                .limit(50)
                .toList()
                .forEach(api::awaitResult);
        browser.open(api.url(), DESKTOP);
        browser.awaitText("#older", "Older");
        browser.awaitText("#studies", "newer");
        assertThat(browser.evaluate("document.querySelector('#studies tbody').rows.length")
                        .asInt())
                .isEqualTo(50);
        browser.click("#older");
        browser.awaitText("#studies", "oldest");
        browser.screenshot("dashboard-older");
        browser.click("#newest");
        browser.awaitText("#studies", "newer");
    }

    @Test
    void theDashboardShowsAVerdictAndASizeAndEachPrintedPageItsNumberAndName(@TempDir Path folder) throws IOException {
        Outside.requireOnPath("pdftotext");
        Api api = Pipeline.shared().api();
        String id = api.submit("""
                name: 'a "wall" </style>'
                constants: {t: 3}
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                limitStates: {g: t - x}
                target: {beta: 2.5}
                vary: {constant: t, from: 1, to: 4}
                """);
        browser.open(api.url() + "/#/studies/" + id, PHONE);
        browser.awaitText("#answer", "The system meets the target");
        browser.awaitText("#curve", "not-met");
        assertThat(browser.scrollsSideways()).isFalse();
        browser.open(api.url() + "/api/v1/studies/" + id + "/report", DESKTOP);
        Path pdf = Files.write(folder.resolve("report.pdf"), browser.printed());
        String[] pages =
                Program.start("pdftotext", pdf, "-").exitsWith(0).out().strip().split("\f", -1);
        assertThat(pages).hasSizeGreaterThan(1);
        for (int k = 0; k < pages.length; k++) {
            assertThat(pages[k]).contains("a \"wall\" </style>", "Page " + (k + 1) + " of " + pages.length);
        }
    }

    @Test
    void markupInNamesAndInASimulatorsErrorStaysText(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("crash.sh"), "echo '=1+1 " + MARKUP + "' >&2; exit 1");
        Path problem = Files.writeString(folder.resolve("p.yaml"), """
                name: '%1$s'
                description: '%1$s'
                inputs: {'=%1$s': {distribution: normal, mean: 0, std: 1, unit: '%1$s'}}
                models: {m: {type: command, command: [sh, crash.sh], inputs: ['=%1$s'], outputs: [y]}}
                limitStates: {g: 3 - m.y}
                """.formatted(MARKUP));
        InProcess.sysrel("run", problem, "--out", folder.resolve("out")).exitsWith(1);
        browser.open(folder.resolve("out/report.html").toUri().toString(), PHONE);
        for (String place : new String[] {"h1", ".description", ".warnings", "#failures pre", "#inputs th"}) {
            browser.awaitText(place, MARKUP);
        }
        assertThat(browser.evaluate("document.querySelectorAll('img, script').length")
                        .asInt())
                .isZero();
        assertThat(browser.scrollsSideways()).isFalse();
        assertThat(Files.readString(folder.resolve("out/evaluations/m.csv"))).startsWith("'=<img");
    }
}
