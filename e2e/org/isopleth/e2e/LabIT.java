package org.isopleth.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.util.List;
import org.isopleth.workspace.CallerKind;
import org.junit.jupiter.api.Test;

/** Uses the lab without signing in, on a server with accounts. Each lesson's conclusion is checked on its page. */
class LabIT extends GroupBrowserCase {
    private LessonTab student() {
        return new LessonTab(blankTabOf(CallerKind.STRANGER), site);
    }

    @Test
    void aStudentTakesEveryLessonInTurn() {
        LessonTab lab = student();
        lab.tab().open(site + "/").page.getByText("The lab needs no sign-in").click();
        lab.tab().page.getByText("From samples to a density").click();
        biasTradesAgainstNoise(lab.waitUntilDrawn());
        lab.tab().page.waitForURL(address -> address.contains("n=30000"));
        lab.next("Boundaries").tab().page.waitForURL(address -> address.contains("correction="));
        assertThat(lab.after(lab.tab().page::goBack).value("automatic"))
                .as("Back keeps the controls")
                .isLessThan(0.1);
        eachCorrectionReducesTheErrorAtTheEdge(lab.next("Boundaries"));
        correctionMakesAWiderKernelWin(lab.next("Bias correction"));
        aChainHasMoreEffectiveSamplesForADensityThanForAMean(lab.next("Correlated samples"));
        unevenWeightsIncreaseTheError(lab.next("Weights"));
        aContourIsNotTheEllipse(lab.next("Kernels in 2D"));
        twoTailsBecomeOneAndThenNone(lab.next("Which limit?"));
        onlyComparingChainsFindsAMissedMode(lab.next("Has it converged?"));
        aWiderPriorLowersTheEvidenceAndLeavesTheLimits(lab.next("Evidence and the prior"));
        theBenchFillsIn(lab.next("The test bench"));
        aTypedDensityIsSampled(lab.next("Your own density"));
    }

    private static void biasTradesAgainstNoise(LessonTab lab) {
        double wide = lab.value("error");
        assertThat(lab.value("bias")).isGreaterThan(10 * lab.value("noise"));
        double narrow = lab.slide("h", 0.03).value("error");
        assertThat(lab.value("noise")).isGreaterThan(10 * lab.value("bias"));
        assertThat(lab.value("automatic")).isBetween(0.12, 0.2);
        double between = lab.slide("h", 0.15).value("error");
        assertThat(between).isLessThan(Math.min(wide, narrow) / 3).isLessThan(lab.value("histogram"));
        assertThat(lab.slide("n", 30_000).value("automatic")).isLessThan(0.1);
    }

    private static void eachCorrectionReducesTheErrorAtTheEdge(LessonTab lab) {
        assertThat(lab.value("edge")).isLessThan(-50);
        assertThat(lab.value("slant")).isLessThan(-20);
        double uncorrected = lab.value("joint-error");
        assertThat(lab.press("Renormalised").value("edge")).isBetween(-25.0, -10.0);
        double renormalised = lab.value("error");
        assertThat(lab.press("Linear").value("edge")).isBetween(-7.0, 7.0);
        assertThat(lab.value("error")).isLessThan(renormalised / 3);
        assertThat(lab.value("joint-error")).isLessThan(uncorrected / 2);
        assertThat(lab.slide("angle", 250).value("slant")).isBetween(-10.0, 10.0);
    }

    private static void correctionMakesAWiderKernelWin(LessonTab lab) {
        assertThat(lab.slider("order").inputValue()).isEqualTo("0");
        double best = lab.value("best");
        double least = lab.valueInNote("best");
        double bias = lab.value("bias");
        assertThat(lab.slide("order", 1).value("best")).isGreaterThan(1.5 * best);
        assertThat(lab.valueInNote("best")).isLessThan(0.7 * least);
        assertThat(lab.value("bias")).isLessThan(bias / 10);
    }

    private static void aChainHasMoreEffectiveSamplesForADensityThanForAMean(LessonTab lab) {
        lab.tab()
                .page
                .waitForCondition(
                        () -> !lab.tab().page.locator(".walked").innerText().equals("step 1"));
        assertThat(lab.tab().page.locator("iso-sketch .here").count()).isOne();
        double withSmallSteps = lab.value("for-mean");
        assertThat(lab.value("acceptance")).isGreaterThan(75);
        assertThat(lab.value("for-density"))
                .isGreaterThan(3 * withSmallSteps)
                .isGreaterThan(3 * lab.valueInNote("for-density"));
        assertThat(lab.valueInNote("for-mean")).isBetween(0.8 * withSmallSteps, withSmallSteps);
        assertThat(lab.slide("step", 2).value("for-mean")).isGreaterThan(3 * withSmallSteps);
        assertThat(lab.value("acceptance")).isBetween(25.0, 35.0);
    }

    private static void unevenWeightsIncreaseTheError(LessonTab lab) {
        double offCentre = lab.value("typical");
        assertThat(lab.value("effective")).isLessThan(600);
        assertThat(offCentre).isGreaterThan(3 * lab.value("even"));
        assertThat(lab.slide("mean", 0.4).value("effective")).isGreaterThan(1200);
        assertThat(lab.value("typical")).isLessThan(offCentre / 2);
        assertThat(lab.press("Nested").value("effective")).isBetween(500.0, 1200.0);
        assertThat(lab.slider("mean").isVisible()).isFalse();
    }

    private static void aContourIsNotTheEllipse(LessonTab lab) {
        assertThat(lab.value("round")).isGreaterThan(5 * lab.value("fitted"));
        assertThat(lab.value("in-ellipse")).isCloseTo(39.3, within(2.0));
        assertThat(lab.value("in-contour")).isCloseTo(68, within(2.0));
        assertThat(lab.value("reach") / lab.valueInNote("reach")).isCloseTo(1.52, within(0.08));
        assertThat(lab.slide("level", 39).value("reach")).isCloseTo(1, within(0.05));
    }

    private static void twoTailsBecomeOneAndThenNone(LessonTab lab) {
        Locator currentStep = lab.tab().page.locator(".decision [aria-current=step]");
        assertThat(lab.text("limit", "note") + currentStep.innerText()).startsWith("two tailsStep 9");
        assertThat(lab.text("equal-tails", "note")).endsWith(lab.text("equal-tails", "value"));
        assertThat(LessonTab.numbers(lab.text("highest", "note")).get(0)).isLessThan(lab.value("highest") - 0.02);
        assertThat(lab.slide("peak", 0).text("limit", "note") + currentStep.innerText())
                .startsWith("one tailStep 8");
        assertThat(lab.slide("peak", -0.5).text("limit", "note") + currentStep.innerText())
                .startsWith("no tailSteps 4–6");
    }

    private static void onlyComparingChainsFindsAMissedMode(LessonTab lab) {
        assertThat(lab.value("r-minus-1")).isGreaterThan(10);
        assertThat(lab.value("r-hat")).isGreaterThan(1.5);
        assertThat(lab.text("within", "note")).startsWith("passes");
        assertThat(lab.verdict()).contains("have not converged");
        assertThat(lab.slide("right", 0).value("share")).isZero();
        assertThat(lab.tab().page.locator("[data-tone=good]").count()).isEqualTo(4);
        assertThat(lab.verdict()).contains("have converged", "It is wrong");
    }

    private static void aWiderPriorLowersTheEvidenceAndLeavesTheLimits(LessonTab lab) {
        double narrow = lab.slide("reach", 10).value("evidence");
        String limits = lab.text("limits", "value");
        assertThat(narrow).isCloseTo(-Math.log(20), within(0.05));
        assertThat(lab.slide("reach", 1000).value("evidence")).isCloseTo(narrow - Math.log(100), within(0.05));
        assertThat(lab.text("limits", "value")).isEqualTo(limits);
        assertThat(lab.verdict()).contains("favour");
    }

    private static void theBenchFillsIn(LessonTab lab) {
        assertThat(lab.text("repeats", "value")).isEqualTo("20 of 20");
        assertThat(lab.value("corrected")).isLessThan(0.7 * lab.value("parzen"));
        assertThat(lab.value("adaptive")).isLessThan(0.7 * lab.value("corrected"));
        lab.slide("repeats", 2).after(() -> lab.tab().select("Target", "2D: Gaussian"));
        assertThat(lab.value("corrected")).isLessThan(0.5 * lab.value("parzen"));
        lab.slider("repeats").fill("5");
        lab.tab().page.waitForCondition(() -> lab.text("repeats", "value").matches("[1-9]\\d? of 100"));
    }

    private static void aTypedDensityIsSampled(LessonTab lab) {
        assertThat(lab.value("joint-error")).isLessThan(0.02);
        lab.tab().type(lab.tab().field("Log-density"), "-x^2 + <img src=x onerror=alert(1)>");
        lab.tab().page.getByText("In the formula, at character 8").waitFor();
        lab.tab().click("Reset the controls");
        lab.tab()
                .page
                .waitForCondition(() ->
                        lab.tab().page.locator("vaadin-text-field[invalid]").count() == 0);
        lab.type("Log-density", "-x").type("Range of x", "0 12");
        assertThat(lab.value("limit")).isCloseTo(-Math.log(0.32), within(0.06));
        lab.tab().type(lab.tab().field("Log-density"), "-1e9*x");
        assertThat(lab.tab().alert().innerText()).contains("too narrow");
        assertThat(lab.tab().page.locator("[data-reading]").count()).isZero();
    }

    @Test
    void theProjectorsLinkGivesAPhoneTheSameNumbersAndItsSamplesOpenInTheExplorer() {
        LessonTab lecturer = student().open("weights&sd=7.7");
        assertThat(lecturer.tab().alert().innerText()).contains("sd needs a value that its slider has, such as 8");
        Locator title = lecturer.tab().page.locator("h1");
        double usual = title.boundingBox().height;
        lecturer.tab().click("Projector");
        lecturer.slide("n", 500).press("New samples");
        assertThat(title.boundingBox().height).isGreaterThan(1.1 * usual);
        lecturer.tab().page.waitForCondition(() -> lecturer.tab().page.url().matches(".*projector=1.*n=500&seed=2"));
        lecturer.tab().click("Share");
        String link = lecturer.tab().field("Link").inputValue();
        assertThat(link).isEqualTo(lecturer.tab().page.url().replace("&projector=1", ""));

        LessonTab phone = student();
        phone.tab().page.setViewportSize(360, 700);
        phone.tab().open(link);
        assertThat(phone.waitUntilDrawn().text("effective", "value")).isEqualTo(lecturer.text("effective", "value"));
        assertThat(phone.tab().page.evaluate("document.documentElement.scrollWidth"))
                .isEqualTo(360);
        phone.tab().byRole(AriaRole.LINK, "Explore these samples").click();
        phone.tab().showsPanels(1);
        assertThat(phone.tab().facts().innerText()).contains("500 rows");
        assertThat(phone.tab().byRole(AriaRole.BUTTON, "Save").count()).isZero();
        phone.tab().page.getByText("Back to the lesson").click();
        assertThat(phone.waitUntilDrawn().text("effective", "value")).isEqualTo(lecturer.text("effective", "value"));
    }

    @Test
    void switchingTheOpenLabOffEndsAStudentsPagesAndNotAMembers() {
        LessonTab lesson = student().open("density");
        Tab explorer =
                new Tab(lesson.tab().page.context(), List.of(site), browserErrors).open(site + "/lab?lesson=density");
        explorer.byRole(AriaRole.LINK, "Explore these samples").click();
        explorer.showsPanels(1);
        Tab administrator = tabOf(CallerKind.ADMINISTRATOR, site + "/people");
        Locator open = administrator.page.getByText("Anyone may use the lab");
        open.click();
        try {
            for (Tab ended : List.of(lesson.tab(), explorer)) {
                assertThat(ended.alert().innerText()).contains("only for those who have an account");
                assertThat(ended.page.locator("iso-sketch, iso-figure").count()).isZero();
            }
            new LessonTab(administrator, site).open("density");
        } finally {
            administrator.open(site + "/people");
            open.click();
            administrator.page.waitForCondition(() -> lesson.tab()
                    .open(site + "/lab")
                    .page
                    .locator("main")
                    .innerText()
                    .contains("Boundaries"));
        }
    }
}
