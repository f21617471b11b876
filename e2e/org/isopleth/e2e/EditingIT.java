package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class EditingIT extends BrowserCase {
    private static void begin(Tab tab, String kind) {
        assertThat(tab.page.locator("vaadin-dialog-overlay")).hasCount(0);
        tab.byRole(AriaRole.BUTTON, kind).click();
    }

    private static void finish(Tab tab) {
        tab.change(() -> tab.byRole(AriaRole.BUTTON, "Add the step").click());
    }

    @Test
    void aDerivedReweightedAndCutFigureIsTheSameAfterAReloadAndFromTheCommandLine() throws Exception {
        Tab tab =
                home().upload(Fixtures.filesIn(Fixtures.getDist(files, "base"))).showsPanels(6);
        tab.set(tab.field("Burn-in"), "25%");
        tab.selectTab("Edit");

        begin(tab, "Derive a parameter");
        tab.field("Name").fill("d");
        Locator formula = tab.byRole(AriaRole.COMBOBOX, "Formula");
        formula.pressSequentially("(su");
        tab.byRole(AriaRole.OPTION, "sum").click();
        formula.pressSequentially(" - bee - 10)/2");
        formula.press("Enter");
        assertThat(tab.page.locator("iso-formula mark")).hasText("bee");
        formula.fill("(sum - b - 10)/2");
        finish(tab);
        assertThat(tab.showsPanels(10).limits("d").first()).containsText("\\pm 1.0");

        begin(tab, "Gaussian prior");
        tab.byRole(AriaRole.COMBOBOX, "Parameter or formula").fill("d");
        tab.field("Mean").fill("1");
        tab.field("Standard deviation").fill("1");
        finish(tab);
        assertThat(tab.limits("d").first()).hasText("0.50\\pm 0.71");
        assertThat(tab.page.locator(".step .outcome").last()).containsText("73% of those before");
        String uncut = tab.showsPanels(10).figureMarkup();

        begin(tab, "Cut");
        tab.byRole(AriaRole.COMBOBOX, "Keep the samples where").fill("b < 2 - d");
        finish(tab);
        String edited = tab.showsPanels(10).figureMarkup();
        Assertions.assertThat(edited).isNotEqualTo(uncut);
        tab.change(() -> tab.byRole(AriaRole.BUTTON, "Undo").click());
        Assertions.assertThat(tab.showsPanels(10).figureMarkup()).isEqualTo(uncut);
        tab.change(() -> tab.byRole(AriaRole.BUTTON, "Redo").click());

        tab.page.reload();
        Assertions.assertThat(tab.showsPanels(10).figureMarkup()).isEqualTo(edited);
        tab.selectTab("Edit");
        assertThat(tab.page.locator(".step")).hasCount(3);
        Path exported = Files.copy(tab.download("SVG"), files.resolve("figure.svg"));
        Jar.Outcome plot = jar.run(
                "plot",
                "--spec",
                exported.toString(),
                "-o",
                files.resolve("again.svg").toString());
        Assertions.assertThat(plot.status()).as(plot.err()).isZero();
        Assertions.assertThat(files.resolve("again.svg")).hasSameBinaryContentAs(exported);

        tab.byRole(AriaRole.BUTTON, "Remove step 1").click();
        assertThat(tab.alert()).containsText("step 1 (prior d = 1 +- 1)");
    }

    @Test
    void theVerdictsButtonsFixTheRunAndTheBurnInCanBeDragged() throws IOException {
        Random random = new Random(2);
        StringBuilder text = new StringBuilder("chain,x,y\n");
        for (int row = 0; row < 8000; row++) {
            double x = random.nextGaussian() + 9 * Math.exp(-(row % 2000) / 40.0);
            text.append((row / 2000 + 1) + "," + x + "," + random.nextGaussian() * (row / 2000 == 2 ? 0.02 : 1) + "\n");
        }
        Tab tab = home().upload(Files.writeString(files.resolve("stuck.csv"), text))
                .showsPanels(3);
        tab.change(() -> tab.selectTab("Convergence"));
        Locator verdict = tab.page.locator(".card.verdict");
        assertThat(verdict).containsText("Chain 3 is stuck: in y");
        assertThat(tab.page.locator(".chain-row img")).hasCount(6);
        tab.byRole(AriaRole.COMBOBOX, "Of").click();
        tab.change(() -> tab.byRole(AriaRole.OPTION, "y").click());
        tab.page.reload();
        assertThat(tab.page.locator(".explorer[data-state=done] .chain-row img"))
                .hasCount(3);

        assertThat(verdict.getByRole(AriaRole.BUTTON)).containsText("Leave out chain 3 and cut a burn-in");
        tab.change(() -> verdict.getByRole(AriaRole.BUTTON).click());
        assertThat(verdict.locator("h2")).hasText("The 3 chains that are left have converged.");

        Locator handle = tab.byRole(AriaRole.SLIDER, "Burn-in, on the trace of x");
        handle.hover();
        BoundingBox trace = tab.page.locator("iso-trace").first().boundingBox();
        tab.page.mouse().down();
        tab.page.mouse().move(trace.x + 0.56 * trace.width, trace.y + 40);
        tab.change(() -> tab.page.mouse().up());
        assertThat(tab.facts()).containsText(Pattern.compile("3 chains.*burn-in (9|1,0)\\d0 rows"));
        Assertions.assertThat(tab.download("PDF")).binaryContent().startsWith('%', 'P', 'D', 'F');
    }

    @Test
    void aBrushedRegionHasItsProbabilityAndTwoRunsAreCompared() {
        Tab tab = home().openExample();
        String plain = tab.panel("H0").locator("> g").innerHTML();
        tab.pointAt("omegam sigma8", 0.4, 0.1);
        tab.page.keyboard().down("Shift");
        tab.page.mouse().down();
        tab.pointAt("omegam sigma8", 0.95, 0.95);
        tab.change(() -> tab.page.mouse().up());
        tab.page.keyboard().up("Shift");
        Locator probabilities = tab.page.locator(".brush .probability");
        assertThat(probabilities).hasCount(2);
        Assertions.assertThat(tab.showsPanels(15).panel("H0").locator("> g").innerHTML())
                .isNotEqualTo(plain);
        String share = probabilities.first().textContent().replaceFirst(".*?: (\\d+).*", "$1");

        tab.change(() -> tab.selectTab("Limits"));
        assertThat(tab.page.locator(".tension")).containsText("for 4 degrees of freedom");
        tab.change(() -> tab.selectTab("Plot"));
        tab.change(
                () -> tab.byRole(AriaRole.BUTTON, "Keep only these, as a cut").click());
        tab.selectTab("Edit");
        assertThat(tab.page.locator(".step .outcome").first()).containsText("with " + share);
    }

    @Test
    void aRunWithNoSamplesInTheBoxIsNamedBeforeTheCut() {
        Tab tab = home().openExample();
        tab.pointAt("omegam sigma8", 0.03, 0.03);
        tab.page.keyboard().down("Shift");
        tab.page.mouse().down();
        tab.pointAt("omegam sigma8", 0.25, 0.95);
        tab.change(() -> tab.page.mouse().up());
        tab.page.keyboard().up("Shift");
        assertThat(tab.page.locator(".brush .caution")).containsText("none of its samples would be left");

        tab.change(() -> tab.byRole(AriaRole.BUTTON, "Keep only these, and remove that run")
                .click());
        assertThat(tab.page.locator(".run-card")).hasCount(1);
        tab.selectTab("Edit");
        assertThat(tab.page.locator(".step .outcome")).containsText("of the probability");
    }

    @Test
    void aComparisonHasEveryPlottedParameterAndIsTheSameBothWays() {
        Tab tab = home().openExample();
        tab.change(() -> tab.selectTab("Limits"));
        assertThat(tab.page.locator(".shifts tbody tr")).hasCount(5);
        String tension = tab.page.locator(".tension").textContent();
        String heading = tab.page.locator(".shifts thead").textContent();

        tab.page.locator(".card:has(.comparison) vaadin-select").first().click();
        tab.change(() -> tab.page.getByRole(AriaRole.OPTION).last().click());
        assertThat(tab.page.locator(".shifts thead")).not().hasText(heading);
        assertThat(tab.page.locator(".tension")).hasText(tension);

        tab.change(() -> tab.selectTab("Plot"));
        tab.choose("Figures in an error", "Four: 65.432 ± 8.413");
        // Digits that are only noise are underlined.
        assertThat(tab.limits("omegam").first()).hasText(Pattern.compile("\\+0\\.0(\\d(\\\\underline\\{)?){4}}"));
    }
}
