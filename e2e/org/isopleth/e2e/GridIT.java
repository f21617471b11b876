package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.util.List;
import org.junit.jupiter.api.Test;

class GridIT extends BrowserCase {
    @Test
    void aGridIsUploadedGivenABurnInTaggedTabulatedOverlaidAndDeleted() throws Exception {
        for (String model : List.of("lcdm", "mnu", "wcdm")) {
            for (String data : List.of("BAO", "CMB", "SN")) {
                Fixtures.getDist(files.resolve("survey/" + model + "/" + data), "chain");
            }
        }
        Tab tab = home();
        tab.page
                .waitForFileChooser(() -> tab.page.getByText("Choose a folder").click())
                .setFiles(files.resolve("survey"));
        tab.byRole(AriaRole.CHECKBOX, "Select all 9").check();
        tab.confirm("Add 9 runs");
        Locator rows = tab.runRows("");
        assertThat(tab.byRole(AriaRole.BUTTON, "9 not converged")).isVisible();

        tab.byRole(AriaRole.COMBOBOX, "Limits as columns").click();
        tab.byRole(AriaRole.OPTION, "a").click();
        tab.page.keyboard().press("Escape");
        assertThat(rows.locator(".unreliable")).hasCount(9);
        tab.field("Filter runs").fill("-wcdm");
        assertThat(rows).hasCount(6);
        tab.byRole(AriaRole.CHECKBOX, "Select all that are shown").check();
        tab.click("Burn-in…");
        tab.field("Burn-in").fill("0.25");
        tab.confirm("Set");
        assertThat(rows.locator(".verdict").getByText("not converged")).hasCount(0);
        assertThat(rows.first()).containsText("6,000");
        assertThat(rows.first().locator("annotation")).hasText("10.0\\pm 2.0");

        tab.click("Tags…");
        tab.field("Tags").fill("<b>cut</b>");
        tab.confirm("Set");
        tab.click("Clear the selection");
        tab.field("Filter runs").fill("bao");
        tab.page.locator(".grouping vaadin-select-value-button").click();
        tab.byRole(AriaRole.OPTION, "By tag").click();
        assertThat(tab.page.locator(".run-group th")).hasText(new String[] {"<b>cut</b> 2", "No tag 1"});
        tab.page.waitForURL(address -> address.contains("group=tag"));
        tab.selectRuns("lcdm/BAO/chain", "mnu/BAO/chain");
        tab.click("Tabulate");
        assertThat(tab.page.locator(".table-dialog iso-limits")).containsText("<b>cut</b>");
        assertThat(tab.page.locator(".table-dialog iso-limits annotation").last())
                .hasText("10.0\\pm 2.0");
        tab.confirm("Close");
        tab.click("Overlay");
        assertThat(tab.showsPanels(6).facts()).containsText("burn-in 25%");

        var api = new Api(server.address(), "");
        JsonNode listed = api.get("runs?filter=survey+BAO+mnu&params=a").at("/runs/0");
        assertEquals("10.0\\pm 2.0", listed.at("/limits/0/latex").asText());
        assertEquals(
                8000,
                api.get("datasets/" + listed.path("id").asText() + "/stats")
                        .path("rows")
                        .asInt());

        tab.page.goBack();
        assertThat(rows).hasCount(3);
        tab.field("Filter runs").fill("survey");
        assertThat(rows).hasCount(9);
        tab.byRole(AriaRole.CHECKBOX, "Select all that are shown").check();
        tab.click("Delete");
        tab.confirm("Delete");
        assertThat(rows).hasCount(0);
        assertEquals(0, api.get("runs?filter=survey").path("runs").size());
    }
}
