package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.PackedSpec;
import org.junit.jupiter.api.Test;

/** The cards of nested sampling and of cross-validation in the Compare tab. */
class NestedAndLooIT extends BrowserCase {
    @Test
    void aNestedRunShowsItsEvidenceAndOverlaysItsPriorInOneClick() {
        Tab tab = tabAt(server.address().replaceFirst("/?$", "/explore?figure=")
                        + PackedSpec.pack(FigureSpec.of(List.of("example:nested"))))
                .showsPanels(6);
        tab.change(() -> tab.selectTab("Compare"));
        Locator card = tab.page.locator(".card.nested");
        assertThat(card.locator(".nested-figures tbody tr")).hasCount(1);
        assertThat(card.locator(".plots img")).hasCount(3);
        assertThat(tab.page.locator(".card.loo")).isHidden();

        tab.change(() -> tab.click("Overlay the prior"));
        assertThat(card).isHidden();
        tab.selectTab("Compare");
        assertThat(card).containsText("The prior is overlaid");
        assertThat(card).containsText("No fault was found");
        assertThat(card.locator(".plots img")).hasCount(3);

        tab.click("Insertion test");
        assertThat(tab.page.locator(".explanation")).containsText("11,000 points");
    }

    @Test
    void aFitWithPointwiseLikelihoodsIsCrossValidatedAndItsOutlierNamed() throws IOException {
        Random random = new Random(8);
        StringBuilder text = new StringBuilder("mu,log_lik.1,log_lik.2,log_lik.3,log_lik.4\n");
        for (int row = 0; row < 2000; row++) {
            double mu = 3 + random.nextGaussian() / 2;
            text.append(mu);
            for (double y : new double[] {2, 3, 12, 3.5}) {
                text.append(",").append(-(y - mu) * (y - mu) / 2);
            }
            text.append("\n");
        }
        Tab tab = home().upload(Files.writeString(files.resolve("pointwise.csv"), text))
                .showsPanels(1);
        tab.change(() -> tab.selectTab("Compare"));

        Locator card = tab.page.locator(".card.loo");
        assertThat(card.locator(".caution")).containsText("1 of 4 data points: log_lik[3]");
        assertThat(card.locator(".pareto-plots img")).isVisible();
        assertThat(tab.page.locator(".card.nested")).isHidden();
    }
}
