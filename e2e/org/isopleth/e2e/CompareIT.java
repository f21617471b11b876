package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** The two questions of the Compare tab, as a user asks them. */
class CompareIT extends BrowserCase {
    @Test
    void twoModelsGiveABayesFactorAndTwoDataSetsGiveATension() throws Exception {
        Tab tab = home();
        tab.page.getByText("Toy expansion, ΛCDM").first().click();
        tab.pick("Overlay a run", "Toy expansion, wCDM");
        tab.selectTab("Compare");
        Locator models = tab.page.locator(".models");
        assertThat(models.locator(".conclusion"))
                .containsText(
                        Pattern.compile("moderate evidence for “Toy expansion, wCDM” over .* = 4\\.9\\d+ ± 0\\.0"));
        Assertions.assertThat(Files.readString(tab.download("LaTeX")))
                .contains("\\ln B")
                .containsPattern("\\$4\\.9\\d+\\\\pm");
        tab.byRole(AriaRole.BUTTON, "Bayes factor").click();
        assertThat(tab.page.locator(".explanation")).containsText("What would break it");
        tab.click("Close");

        models.getByText("What ln P includes").click();
        tab.choose("Toy expansion, wCDM", "Not known");
        assertThat(models).containsText("The files do not say what their ln P includes");
        assertThat(models.locator(".conclusion")).hasCount(0);

        Tab data = home().openExample();
        data.pick("Overlay a run", "Toy CMB");
        data.selectTab("Compare");
        assertThat(data.page.locator(".inference")).containsText("TENSION");
    }
}
