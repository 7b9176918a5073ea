package io.sysrel.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sections of a stored study. Their figures are those of its record, rounded as each section rounds them. */
class ReportTest {
    private static final Page PAGE = Page.ofReport(Report.html(Levee.record()));

    private static String answer(String result) {
        return Page.ofReport(Report.html(Levee.withResult(result)))
                .texts("//section[@id='answer']")
                .get(0);
    }

    @Test
    void theAnswerComesFirstAndSectionsWithNothingToShowAreLeftOut() {
        assertThat(PAGE.texts("//section/@id"))
                .startsWith("answer", "curve", "system", "strengthen", "drivers", "modes")
                .contains("convergence", "tested", "surrogates", "inputs")
                .endsWith("settings")
                .doesNotContain("failures", "fits", "repeats")
                .doesNotHaveDuplicates();
    }

    @Test
    void itNeedsNoOtherFileAndHoldsNoRawValue() {
        assertThat(PAGE.nodes("//script | //*[@src] | //*[@href]")).isEmpty();
        assertThat(PAGE.texts("/body | //@*"))
                .noneMatch(Pattern.compile("NaN|Infinity|\\bnull\\b").asPredicate());
    }

    @Test
    void theAnswerGivesTheVerdictTheSizeAndTheFigures() {
        assertThat(PAGE.texts("//p[@class='sentence']"))
                .containsExactly(
                        "met The system meets the target of β = 2.5 with height = 3.5 m.",
                        "It is just met at height = 3.2935 m; more is safer.");
        assertThat(PAGE.texts("//dl[@class='headline']//dd//text()[normalize-space()]"))
                .containsExactly(
                        "2.777",
                        "95%: 2.770 to 2.785",
                        "2.74 × 10⁻³",
                        "95%: 2.68 × 10⁻³ to 2.80 × 10⁻³",
                        "2.500",
                        "Pf at most 6.21 × 10⁻³",
                        "3.2935 m",
                        "3.2889 to 3.2984",
                        "23");
    }

    @Test
    void eachPointOfTheCurveHasItsOwnVerdict() {
        assertThat(PAGE.row("The curve", "3"))
                .containsExactly("1.973", "1.964 to 1.982", "2.42 × 10⁻²", "2.37 × 10⁻² to 2.47 × 10⁻²", "not-met");
        assertThat(PAGE.row("The curve", "4")).startsWith("2.990").endsWith("met");
    }

    @Test
    void aLimitStateHasItsOwnFiguresAndWhatItsRemovalWouldGain() {
        assertThat(PAGE.row("Limit states", "sliding"))
                .containsExactly("cohesion - 8", "2.999", "1.36 × 10⁻³", "50.0%");
        assertThat(PAGE.row("Limit states by what their removal gains", "sliding"))
                .containsExactly("2.995", "1.37 × 10⁻³", "1.32 × 10⁻³ to 1.43 × 10⁻³", "49.9%");
    }

    @Test
    void inputsAndNumbersAreRankedByTheirEffect() {
        assertThat(PAGE.texts("//div[@aria-label='Importance']//tbody/tr/*"))
                .containsExactly("cohesion", "49.9%", "surge", "32.1%", "tide", "18.0%");
        assertThat(PAGE.texts("//div[@aria-label='Sensitivities of beta']//tbody/tr/th"))
                .startsWith("height [m]", "mean of cohesion [kPa]", "mean of tide [m]", "std of cohesion [kPa]");
        assertThat(PAGE.row("Sensitivities of beta", "mean of tide [m]"))
                .containsExactly("1.5", "−1.07", "± 0.0096", "−0.16");
    }

    @Test
    void aDesignPointShowsOnlyTheInputsThatMatterToIt() {
        assertThat(PAGE.texts("//section[@id='modes']//h3"))
                .containsExactly(
                        "1. overtopping at the size, height = 3.2935 m",
                        "2. sliding at the size, height = 3.2935 m",
                        "1. sliding with height = 3.5 m",
                        "2. overtopping with height = 3.5 m");
        assertThat(PAGE.texts("(//section[@id='modes']//tbody)[4]/tr/*"))
                .containsExactly("surge [m]", "1.46", "−0.80", "tide [m]", "2.04", "−0.60");
    }

    @ParameterizedTest
    @CsvSource({
        "running, may still change",
        "budget-exhausted, did not suffice",
        "inconclusive, could not be made tight",
        "cancelled, Do not rely",
        "failed, Do not rely"
    })
    void aStudyThatDidNotConvergeSaysSoAndGivesOnlyALatestEstimate(String status, String words) {
        assertThat(answer("{\"status\": \"" + status + "\"}"))
                .contains(
                        words,
                        "By the latest estimate it is just met",
                        "The latest estimate of the failure probability");
    }

    @Test
    void noEstimateAndNoFailureAreToldApart() {
        assertThat(answer("""
                {"status": "running", "verdict": "undecided", "pf": null, "beta": null, "pfInterval": [0, 1]}""")).contains("not yet known whether", "There is no estimate");
        assertThat(answer("""
                {"status": "no-failure-found", "pf": 0, "beta": null, "pfInterval": [0, 1e-20]}""")).contains("No failure was found", "bounded by 1.00 × 10⁻²⁰", "∞");
    }

    @Test
    void repeatsAreExplainedByTheRunInTheMiddle() {
        Page page = Page.ofReport(Report.html(List.of(
                Levee.withResult("{\"seed\": 7, \"pf\": 0.00274}"),
                Levee.withResult("{\"seed\": 8, \"pf\": 0.00279}"),
                Levee.withResult("{\"seed\": 9, \"pf\": 0.00269}"))));
        assertThat(page.texts("//section/@id")).startsWith("answer", "repeats");
        assertThat(page.texts("/body/main/p")).singleElement().asString().contains("seed 7,");
    }
}
