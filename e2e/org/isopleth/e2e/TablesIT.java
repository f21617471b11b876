package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Files;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TablesIT extends BrowserCase {
    @Test
    void aLimitExplainsItself() {
        Tab tab = home().openExample();
        Locator why = tab.page.locator(".why");
        tab.page.locator("tbody[data-parameter=mnu] button.limit").nth(1).click();
        assertThat(why.locator(".why-heading annotation").last())
                .hasText(tab.limits("mnu").nth(1).textContent().replaceAll("\\\\underline\\{(.*?)}", "$1"));
        assertThat(why).containsText(Pattern.compile("at 95%.*raw histogram.*Bandwidth.*N_eff", Pattern.DOTALL));
        assertThat(why.locator(".verdict")).containsText("upper limit");
        assertThat(why.locator("li.decided").last()).containsText("one tail");
        assertTrue((Integer) why.locator("img").evaluate("image => image.naturalWidth") > 200);
        tab.byRole(AriaRole.BUTTON, "Close").click();
        assertThat(why).hasCount(0);

        tab.page.locator("tbody[data-parameter=H0] button.limit").first().click();
        assertThat(why.locator(".verdict")).not().containsText("upper limit");
        assertThat(why.locator("li.decided").last()).not().containsText("one tail");
    }

    @Test
    void theTablesOfThePageAreThoseOfTheCommandLine() throws Exception {
        Tab tab = home().openExample();
        tab.choose("Kind of limit", "Median and equal tails");
        tab.change(() -> tab.selectTab("Limits"));
        tab.change(() -> tab.byRole(AriaRole.CHECKBOX, "Best fits").check());
        tab.choose("Shifts from", "Toy CMB");
        assertThat(tab.page.locator("iso-limits:visible"))
                .containsText(Pattern.compile("Shift.*median", Pattern.DOTALL));
        assertThat(tab.page.locator(".likelihood")).containsText("Best sample");

        tab.page.getByText("Layout and columns").click();
        tab.choose("Levels", "68%, but 95% for upper limits");
        tab.change(() -> tab.byRole(AriaRole.CHECKBOX, "R-hat and ESS").check());
        tab.change(
                () -> tab.byRole(AriaRole.CHECKBOX, "Derived parameters apart").check());
        tab.set(tab.field("Multiply by"), "100");
        assertThat(tab.page.locator("iso-limits:visible"))
                .containsText(Pattern.compile("Bulk ESS.*100\\\\,\\\\Omega", Pattern.DOTALL));

        for (var format : Map.of("LaTeX", "latex", "LaTeX document", "document", "Markdown", "markdown", "CSV", "csv")
                .entrySet()) {
            Jar.Outcome table =
                    jar.run(("table example:cosmology example:cmb --params omegam,sigma8,H0,mnu,S8 --best-fit"
                                    + " --levels mixed --with diagnostics --derived-apart --scale omegam=100"
                                    + " --reference 2 --set interval=equal-tails --format " + format.getValue())
                            .split(" "));
            assertEquals(table.out(), Files.readString(tab.download(format.getKey())), table.err());
        }
    }

    @Test
    void correlationsAndTheBestPowerLawAreShown() throws Exception {
        Tab tab = home().openExample();
        tab.change(() -> tab.selectTab("Correlations"));
        Locator strongest = tab.page.locator(".pairs tbody tr").first();
        assertThat(strongest).containsText(Pattern.compile("Omega.*sigma_8.*−0\\.9", Pattern.DOTALL));
        assertThat(tab.page.locator(".formulas annotation").first()).containsText("^{");
        tab.change(() -> tab.byRole(AriaRole.CHECKBOX, "Power laws").uncheck());
        assertThat(tab.page.locator(".formulas annotation").first()).not().containsText("^{");
        assertTrue(Files.readString(tab.download(".covmat")).startsWith("# omegam sigma8"));
    }

    @Test
    void aTableOfHundredsOfParametersComesInPages() throws Exception {
        Tab tab = home().upload(Fixtures.filesIn(
                        LargeRun.write(files.resolve("wide"), 400, 160).getParent()))
                .showsPanels(21);
        Locator rows = tab.page.locator("iso-limits:visible:not([stale]) tbody");
        tab.change(() -> tab.byRole(AriaRole.CHECKBOX, "All parameters").check());
        assertThat(rows).hasCount(50);
        tab.change(() -> tab.click("Next page"));
        assertThat(rows.first()).hasAttribute("data-parameter", "p50");
        tab.change(() -> tab.page.getByLabel("Page of the table").selectOption("p150 to p159"));
        assertThat(rows).hasCount(10);
        assertThat(rows.first()).hasAttribute("data-parameter", "p150");
        assertThat(tab.byRole(AriaRole.BUTTON, "Copy this page as LaTeX")).isVisible();
        tab.change(() -> tab.selectTab("Limits"));
        assertEquals(
                1 + 160,
                Files.readAllLines(tab.download("CSV")).stream()
                        .map(line -> line.split(",")[1])
                        .distinct()
                        .count());
    }
}
