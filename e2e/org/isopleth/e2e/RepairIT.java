package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.microsoft.playwright.Locator;
import java.nio.file.Files;
import org.isopleth.service.SiteAddresses;
import org.isopleth.workspace.CallerKind;
import org.junit.jupiter.api.Test;

/** Shapes that the standard estimator draws wrongly are repaired, and the page says so. */
class RepairIT extends GroupBrowserCase {
    @Test
    void thePageSaysWhatWasRepairedAndWhy() throws Exception {
        Tab tab = home().upload(Files.writeString(files.resolve("repaired.csv"), Fixtures.hardShapes()))
                .showsPanels(6);
        Locator repairs = tab.page.locator(".repairs");
        repairs.getByText("Which, and how").click();
        assertThat(repairs.locator("li", new Locator.LocatorOptions().setHasText("x and y")))
                .containsText("a grid that follows the shape");
        assertThat(repairs.locator(".since-saving")).isHidden();
        assertThat(tab.page.locator("iso-limits")).containsText("with a repaired density for");
        String repaired = tab.panel("x y").locator("> g").innerHTML();

        tab.limits("flux").first().locator("xpath=ancestor::td").click();
        assertThat(tab.page.getByText("So it is repaired, with a grid that is finer"))
                .isVisible();
        tab.page.keyboard().press("Escape");

        tab.click("Save");
        tab.field("Name").fill("Banana");
        tab.change(() -> tab.confirm("Save"));
        assertThat(tab.page.getByText("Saved as version 1")).isVisible();
        assertThat(tab.showsPanels(6).page.locator(".repairs")).isVisible();
        assertThat(repairs.locator(".since-saving")).isHidden();

        tab.choose("Estimator", "Standard always (GetDist)");
        assertThat(repairs).isHidden();
        assertThat(tab.page.locator(".warnings")).containsText("smoothing moves");
        assertNotEquals(repaired, tab.panel("x y").locator("> g").innerHTML());
    }

    @Test
    void aVersionThatWasSavedBeforeRepairsSaysThatItDrawsDifferently() {
        Tab tab = tabOf(CallerKind.EDITOR, site + "/" + SiteAddresses.ofView(viewFromBeforeRepairs));
        assertThat(tab.showsPanels(6).page.locator(".since-saving")).containsText("now draw differently");
        tab.change(() -> tab.click("Draw it as it was"));
        assertThat(tab.page.locator(".repairs")).isHidden();
        assertThat(tab.page.getByText("even where the samples contradict it")).isVisible();
    }
}
