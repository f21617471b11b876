package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.PackedSpec;
import org.isopleth.spec.SpecJson;
import org.junit.jupiter.api.Test;

/** The cards of tension and of the Savage-Dickey ratio. */
class TensionIT extends BrowserCase {
    private Tab open(String fields, String tab) {
        FigureSpec spec = SpecJson.read("{\"version\": 1, " + fields + "}", "The test");
        return tabAt(server.address().replaceFirst("/?$", "/explore?tab=") + tab + "&figure=" + PackedSpec.pack(spec));
    }

    @Test
    void aCellOfTheMatrixShowsItsPairAndAWrongJointRunGetsAReason() throws Exception {
        Tab tab = open("""
                "parameters": ["H0"],
                "datasets": [{"source": "example:cmb"}, {"source": "example:bao"}, {"source": "example:supernovae"}]
                """, "limits");
        tab.change(() -> tab.click("Tension with no Gaussian assumption"));
        Locator card = tab.page.locator(".card.tensions");
        assertThat(card.locator(".conclusion")).containsText("Toy CMB and Toy BAO differ by");
        assertThat(card.locator(".difference img")).isVisible();
        Locator cells = card.locator(".grid vaadin-button");
        assertThat(cells).hasCount(3);

        tab.change(() -> cells.last().click());
        assertThat(card.locator(".conclusion")).containsText("Toy BAO and Toy supernovae differ by");
        assertThat(cells.last()).hasClass(Pattern.compile("shown"));
        String matrix = Files.readString(tab.page
                .waitForDownload(
                        () -> card.locator(".tension-matrix").getByText("LaTeX").click())
                .path());
        Assertions.assertThat(List.of(matrix.split("\\\\sigma", -1))).hasSize(4);

        tab.choose("Joint run", "Toy CMB");
        assertThat(card).containsText("There is no suspiciousness");
        tab.byRole(AriaRole.BUTTON, "Parameter shift").click();
        assertThat(tab.page.locator(".explanation")).containsText("Beyond zero");
    }

    @Test
    void theRatioIsAtTheMarkedPointOrAtATypedOne() {
        Tab tab = open("""
                "datasets": [{"source": "example:cmb"}], "marks": [{"type": "marker", "at": {"mnu": 0}}]
                """, "compare");
        Locator card = tab.page.locator(".card.savage-dickey");
        assertThat(card.locator("tbody")).containsText("mnu = 0");
        assertThat(card.locator("tbody")).containsText("the point");

        tab.set(tab.field("Point"), "S8 = 0.8");
        assertThat(card).containsText("S8 is derived");
    }
}
