package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.session.FigureAddress;
import org.junit.jupiter.api.Test;

/** The two questions of the Compare tab, as a user asks them. */
class CompareIT extends BrowserCase {
    @Test
    void twoModelsGiveABayesFactorAndTwoDataSetsGiveATension() throws Exception {
        Tab tab = home();
        tab.open(server.address() + "/" + new FigureAddress(FigureSpec.of(List.of("example:lcdm"))).href());
        tab.pick("Overlay a run", "Toy expansion, wCDM");
        tab.selectTab("Compare");
        Locator models = tab.page.locator(".models");
        assertThat(models.locator(".conclusion"))
                .containsText(
                        Pattern.compile("moderate evidence for “Toy expansion, wCDM” over .* = 4\\.9\\d+.±.0\\.0"));
        Assertions.assertThat(Files.readString(tab.page
                        .waitForDownload(() -> tab.page
                                .locator(".card:has(.models)")
                                .getByText("LaTeX")
                                .click())
                        .path()))
                .contains("\\ln B")
                .containsPattern("\\$4\\.9\\d+\\\\pm");
        tab.byRole(AriaRole.BUTTON, "Bayes factor").click();
        assertThat(tab.page.locator(".explanation")).containsText("What would break it");
        tab.click("Close");

        models.getByText("What ln P includes").click();
        tab.choose("Toy expansion, wCDM", "Not known");
        assertThat(models).containsText("Toy expansion, wCDM: No ln Z");
        assertThat(models.locator(".conclusion")).hasCount(0);

        Tab data = home();
        data.page.getByText("Do two data sets agree?").click();
        assertThat(data.page.locator(".tensions .conclusion")).containsText(Pattern.compile("differ by 1\\.[123]σ"));
    }
}
