package io.sysrel.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.Browser;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** What each role may do, through each kind of client, on a server that has {@link #ENTRIES} and the single token. */
record NamedTokens(Api anonymous) {
    static final String ENTRIES = "ann:read-write:" + tokenOf("ann") + ",bob:read-write:" + tokenOf("bob")
            + ",eve:read-only:" + tokenOf("eve") + ",ops:admin:" + tokenOf("ops");

    /** No worker serves it, so it runs until it is cancelled. */
    static final String WAITING = """
            inputs: {x: {distribution: normal, mean: 0, std: 1}}
            models: {unserved: {type: remote, inputs: [x], outputs: [y]}}
            limitStates: {g: 3 - unserved.y}
            """;

    static String tokenOf(String name) {
        return name + "-has-this-token";
    }

    Api as(String name) {
        return anonymous.with("Authorization", "Bearer " + tokenOf(name));
    }

    void assertOverHttp() {
        Api single = anonymous.with("Authorization", "Bearer " + Manifests.TOKEN);
        String anns = Api.STUDIES + "/" + submitWithOneKey("ann");
        String bobs = Api.STUDIES + "/" + submitWithOneKey("bob");
        String nobodys = Api.STUDIES + "/" + single.submit(WAITING);
        assertThat(anns).isEqualTo(Api.STUDIES + "/" + submitWithOneKey("ann")).isNotEqualTo(bobs);
        assertThat(Api.json(as("eve").get(anns).body()).get("submittedBy").asText())
                .isEqualTo("ann");
        assertThat(Api.json(as("eve").get(nobodys).body()).has("submittedBy")).isFalse();
        assertThat(List.of(
                        as("eve").post(Api.STUDIES, WAITING),
                        as("eve").post(anns + "/cancel", ""),
                        as("bob").post(anns + "/cancel", ""),
                        as("bob").post(nobodys + "/cancel", "")))
                .allMatch(response -> response.statusCode() == 403);
        assertThat(Api.json(single.get(anns).body()).get("status").asText()).isEqualTo("running");
        assertThat(List.of(
                        as("ann").post(anns + "/cancel", ""),
                        single.post(bobs + "/cancel", ""),
                        as("ops").post(nobodys + "/cancel", "")))
                .allMatch(response -> response.statusCode() == 200);
        assertThat(List.of(
                        as("bob").delete(anns),
                        as("eve").delete(anns),
                        as("ann").delete(nobodys)))
                .allMatch(response -> response.statusCode() == 403);
        assertThat(List.of(
                        as("ann").delete(anns),
                        as("ann").delete(anns),
                        as("ops").delete(bobs)))
                .allMatch(response -> response.statusCode() == 204);
        assertThat(anonymous.get("/q/openapi").body()).contains("submittedBy", "The token is read-only");
    }

    void assertByCommandAndPython() {
        String id = as("ann").submit(WAITING);
        Program refused = sysrel("bob", "cancel", id);
        Program one = sysrel("eve", "status", id);
        Program all = sysrel("eve", "status");
        assertThat(refused.exitsWith(1).err())
                .contains("Only ann, who submitted it, or an administrator may cancel study " + id);
        assertThat(one.exitsWith(0).out()).startsWith("study " + id + ", submitted by ann\n");
        assertThat(all.exitsWith(0).out())
                .containsPattern("evaluations +by +now")
                .containsPattern(id + ".* ann ");

        Outside.requirePythonModule("sys");
        String script = """
                import pathlib, sys, sysrel
                home, study, url, bob, ann = sys.argv[1:]
                sysrel._java.HOME = pathlib.Path(home)  # The sources have no jars beside them.
                try:
                    sysrel.Pipeline(url, token=bob).cancel(study)
                except sysrel.SysrelError as refusal:
                    print(refusal)
                sysrel.Pipeline(url, token=ann).cancel(study)
                result = sysrel.Pipeline(url, token=bob).status(study)
                print(result.status, "by", result.submitted_by)
                """;
        Program python = new Program(
                Map.of("PYTHONPATH", Installation.ROOT.resolve("python/src").toString()),
                Installation.SCRATCH,
                List.of(
                        Outside.PYTHON,
                        "-B",
                        "-c",
                        script,
                        Installation.home(),
                        id,
                        anonymous.url(),
                        tokenOf("bob"),
                        tokenOf("ann")));
        assertThat(python.exitsWith(0).out()).contains("Only ann", "cancelled by ann");
    }

    void assertInTheDashboard() throws IOException {
        String id = as("ann").submit(WAITING);
        try (var browser = new Browser()) {
            browser.open(anonymous.url(), 1100);
            browser.awaitText("#sign-in", "needs its API token");
            browser.type("#token", tokenOf("bob") + Browser.ENTER);
            browser.awaitText("#studies", "by ann");
            browser.screenshot("dashboard-submitters");
            browser.click("a[href$='" + id + "']");
            browser.awaitText("#submitter", "Submitted by ann");
            cancel(browser);
            browser.awaitText("#sign-in", "Only ann, who submitted it");
            browser.screenshot("dashboard-not-theirs");
            browser.type("#token", tokenOf("ann") + Browser.ENTER);
            cancel(browser);
            Await.until(
                    "it is cancelled",
                    () -> as("ann").study(id).get("status").asText().equals("cancelled"));
        }
    }

    private static void cancel(Browser browser) {
        browser.awaitText("#cancel", "Cancel");
        browser.click("#cancel");
        browser.confirm();
    }

    private String submitWithOneKey(String name) {
        return new Api(
                        anonymous.port(),
                        List.of("Authorization", "Bearer " + tokenOf(name), "Idempotency-Key", "first"))
                .submit(WAITING);
    }

    private Program sysrel(String name, String... words) {
        return Installation.sysrel(
                Map.of("SYSREL_API_TOKEN", tokenOf(name), "SYSREL_SERVER", anonymous.url()), (Object[]) words);
    }
}
