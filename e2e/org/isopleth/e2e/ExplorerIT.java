package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;

class ExplorerIT extends BrowserCase {
    private static final String AFTER_BURN_IN = "10.0\\pm 2.0";

    private Tab withRun(String name) throws Exception {
        return home().upload(Fixtures.zip(Fixtures.getDist(files.resolve(name), name)))
                .showsPanels(6);
    }

    @Test
    void aZipBecomesAPlotAndATableThatFollowTheBurnInAndDownload() throws Exception {
        Tab tab = withRun("base");
        assertThat(tab.facts()).containsText(Pattern.compile("MCMC.*2 chains.*8,000 rows.*burn-in none.*effective"));
        assertThat(tab.limits("a").first()).containsText("1\\underline{5.0}"); // The drift leaves only one digit sure.
        String before = tab.figureMarkup();

        tab.set(tab.field("Burn-in"), "25%");

        assertThat(tab.facts()).containsText(Pattern.compile("6,000 rows.*burn-in 25%"));
        assertThat(tab.limits("a")).hasText(new String[] {AFTER_BURN_IN, "10.0^{+3.9}_{-3.9}"});
        assertNotEquals(before, tab.showsPanels(6).figureMarkup());
        try (PDDocument document = Loader.loadPDF(tab.download("PDF").toFile())) {
            assertEquals(1, document.getNumberOfPages());
        }
        assertTrue(Files.readString(tab.download("SVG")).contains("<path"));
        assertTrue(ImageIO.read(tab.download("PNG").toFile()).getWidth() > 1500);
    }

    @Test
    void twoSessionsAndTwoTabsDoNotDisturbEachOther() {
        BrowserContext session = newSession();
        Tab first = home(session).openExample();
        Tab sameSession = home(session).openExample();
        Tab otherSession = home().openExample();
        String untouched = first.figureMarkup();
        String limit = first.limits("omegam").first().textContent();

        otherSession.unfold(0);
        otherSession.type(otherSession.field("Burn-in"), "90%");
        sameSession.byRole(AriaRole.CHECKBOX, "ns").check();

        assertThat(otherSession.facts()).containsText("2,000 rows");
        assertThat(otherSession.limits("omegam").first()).not().hasText(limit);
        otherSession.showsPanels(15);
        assertThat(sameSession.showsPanels(21).facts()).containsText("18,000 rows");
        assertThat(sameSession.limits("omegam").first()).hasText(limit);
        assertEquals(untouched, first.figureMarkup());
        first.change(() -> first.byRole(AriaRole.CHECKBOX, "All parameters").check());
        assertThat(first.limits("omegal")).hasCount(4);
        assertThat(first.facts()).containsText("18,000 rows");
        assertEquals(untouched, first.showsPanels(15).figureMarkup());
    }

    @Test
    void quickClicksAreAllKept() {
        Tab tab = home().openExample();
        for (String name : List.of("ns", "AIA", "omegamh2", "omegal", "H0", "mnu", "Alens")) {
            tab.byRole(AriaRole.CHECKBOX, name).click();
        }
        assertThat(tab.showsPanels(36).page.locator("iso-figure svg"))
                .hasAttribute("aria-label", "Triangle of omegam, sigma8, S8, ns, AIA, omegamh2, omegal, Alens");
    }

    @Test
    void theAddressHoldsTheWholeState() throws Exception {
        Tab tab = withRun("linked");
        tab.set(tab.field("Burn-in"), "1,000 rows");
        tab.set(tab.field("Levels (%)"), "68 95 99");
        String filled = tab.figureMarkup();
        tab.selectTab("Figure");
        tab.choose("Draw as", "Lines");
        String lines = tab.figureMarkup();
        assertNotEquals(filled, lines);

        Tab colleague = tabAt(tab.page.url());
        assertEquals(lines, colleague.showsPanels(6).figureMarkup());
        assertThat(colleague.limits("a")).hasCount(3);
        assertThat(colleague.field("Burn-in")).hasValue("1,000 rows");

        tab.page.goBack();
        tab.page.waitForCondition(() -> tab.figureMarkup().equals(filled));
        tab.page.reload();
        assertEquals(filled, tab.showsPanels(6).figureMarkup());
    }

    @Test
    void aBoundTurnsTwoLimitsIntoOneAndCanBeReset() throws Exception {
        Tab tab = withRun("bounded");
        assertThat(tab.limits("m").last()).containsText("^{+");
        assertThat(tab.page.locator(".warnings")).containsText("m: its samples pile up against 0");
        tab.page.getByText("Bounds and markers").click();
        Locator row = tab.byRole(AriaRole.GROUP, "Bounds of m");

        tab.set(row.getByLabel("Lower"), "0");
        assertThat(tab.limits("m").last()).hasText(Pattern.compile("< (1\\.9|2\\.0)\\d"));

        tab.type(row.getByLabel("Upper"), "-1");
        assertThat(tab.alert()).containsText("a lower bound below the upper one");
        tab.change(() -> row.getByText("Reset").click());
        assertThat(tab.limits("m").last()).containsText("^{+");
    }

    @Test
    void smoothingAndTheOtherSettingsChangeTheResult() {
        Tab tab = home().openExample();
        String automatic = tab.figureMarkup();
        tab.choose("Smoothing", "2 × automatic");
        assertNotEquals(automatic, tab.figureMarkup());

        tab.page.getByText("More settings").click();
        assertThat(tab.field("smooth_scale_2D")).hasValue("-2");
        assertThat(tab.limits("mnu").first()).containsText("<");
        tab.set(tab.field("force_twotail"), "T");
        assertThat(tab.limits("mnu").nth(1)).containsText("^{+");
    }

    @Test
    void runsWithDifferentParametersOverlayAndCopyAsLatex() throws Exception {
        Tab tab = withRun("under_dog");
        tab.set(tab.field("Burn-in"), "0.25");
        tab.pick("Overlay a run", "Toy CMB");
        tab.page.getByLabel("Search parameters").fill("sigma8");
        assertThat(tab.page.locator("iso-parameters label")).hasCount(1);
        tab.page.getByLabel("Search parameters").fill("sigma");
        // Two buttons that tick all the matches come before the list.
        tab.change(() -> List.of("Tab", "Tab", "Tab", "ArrowDown", "Space").forEach(tab.page.keyboard()::press));
        assertThat(tab.showsPanels(10).limits("sigma8")).hasCount(2);

        tab.page.getByText("Copy as LaTeX").click();
        assertThat(tab.page.getByText("Copied")).isVisible();
        String latex = (String) tab.page.evaluate("navigator.clipboard.readText()");
        assertTrue(latex.contains("{under\\_dog}") && latex.contains("$\\alpha$ & $" + AFTER_BURN_IN + "$"), latex);

        tab.change(() ->
                tab.byRole(AriaRole.BUTTON, "Remove from the figure").last().click());
        assertThat(tab.showsPanels(6).page.locator(".warnings")).containsText("sigma8 is left out");
    }

    @Test
    void badChoicesAreExplainedAndCanBeCorrected() throws Exception {
        Tab tab = withRun("mistakes");
        tab.type(tab.field("Burn-in"), "lots");
        assertThat(tab.page.getByText("Give a share below 100%").first()).isVisible();

        tab.type(tab.field("Burn-in"), "5000");
        assertThat(tab.alert()).containsText("a burn-in of 5,000 rows leaves no sample");
        tab.page.getByText("Copy as LaTeX").click();
        assertThat(tab.page.getByText("Waiting for the new table")).isVisible();
        assertThat(tab.byRole(AriaRole.LINK, "PDF")).isHidden();

        tab.set(tab.field("Burn-in"), "1000");
        assertThat(tab.limits("a").first()).hasText(AFTER_BURN_IN);
        assertThat(tab.alert()).hasCount(0);
        tab.page.waitForCondition(() ->
                tab.page.evaluate("navigator.clipboard.readText()").toString().contains(AFTER_BURN_IN));

        tab.page.navigate(tab.page.url().substring(0, tab.page.url().length() - 20));
        assertThat(tab.alert()).containsText("This link is damaged");
    }

    @Test
    void aMistypedAddressOffersALinkHome() {
        Tab tab = tabAt(server.address() + "/no/such/page");
        assertThat(tab.page.getByText("There is no page at this address.")).isVisible();
        tab.page.getByText("Go to the home page").click();
        assertThat(tab.page.getByText("From chains to a triangle plot")).isVisible();
    }

    @Test
    void stoppedWorkKeepsItsWarningsAndCanGoOn() throws Exception {
        Tab tab = home().upload(Fixtures.filesIn(
                        LargeRun.write(files.resolve("short"), 200, 30).getParent()))
                .showsPanels(21);
        Locator warnings = tab.page.locator(".warnings li");
        assertThat(warnings.first()).isVisible();

        tab.page
                .locator("iso-parameters input[type=checkbox]:not(:checked)")
                .evaluateAll(
                        "async (boxes) => { for (const box of boxes) { box.click(); await new Promise(requestAnimationFrame); } }");
        tab.select("Estimator", "Adaptive");
        tab.click("Stop drawing");
        assertThat(tab.page.locator(".explorer[data-state=failed]")).containsText("Stopped.");
        assertThat(warnings.first()).isVisible();

        tab.click("Go on");
        assertThat(tab.page.locator(".explorer[data-state=working]")).not().containsText("Stopped.");
        tab.click("Stop drawing");
    }
}
