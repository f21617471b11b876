package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class VerdictIT extends BrowserCase {
    private static final String DIVERGENCE_COLOR = "rgb(224,0,0)";

    private Locator badgeOf(String dataset) {
        Tab home = home();
        return home.runRows(dataset).locator(".badge");
    }

    /** Neal's funnel, with a divergence in each draw that is deep in its neck. */
    private Path funnel() throws IOException {
        Random random = new Random(5);
        StringBuilder text = new StringBuilder("chain,a,v,diverging,energy,tree_depth\n");
        for (int row = 0; row < 4000; row++) {
            double v = random.nextGaussian();
            text.append((row / 1000 + 1) + "," + Math.exp(v / 2) * random.nextGaussian() + "," + v + ","
                    + (v < -2 ? 1 : 0) + "," + random.nextGaussian() + ",3\n");
        }
        return Files.writeString(files.resolve("divergent-funnel.csv"), text);
    }

    @Test
    void aDivergentFitFailsEverywhereAndOneTickShowsWhere() throws IOException {
        Tab tab = home().upload(funnel()).showsPanels(3);
        assertThat(tab.facts().locator(".bad")).hasText("may be biased");
        assertThat(tab.page.locator(".warnings")).containsText("ended in a divergence");
        Assertions.assertThat(tab.figureMarkup()).doesNotContain(DIVERGENCE_COLOR);

        tab.change(() -> tab.selectTab("Convergence"));
        Locator verdict = tab.page.locator(".card.verdict.failed");
        assertThat(verdict).containsText("They gather where v is low");
        assertThat(verdict.locator(".advice")).containsText("Reparametrise");
        assertThat(verdict.locator(".energy img")).isVisible();
        String unmarked = tab.page.locator("iso-trace").first().innerHTML();
        tab.change(
                () -> tab.page.locator(".convergence").getByLabel("Divergences").check());
        Assertions.assertThat(tab.page.locator("iso-trace").first().innerHTML()).isNotEqualTo(unmarked);

        tab.change(() -> tab.selectTab("Plot"));
        Assertions.assertThat(tab.showsPanels(3).figureMarkup()).contains(DIVERGENCE_COLOR);
        assertThat(badgeOf("divergent-funnel")).hasText("may be biased");
    }

    @Test
    void manyShortChainsPassEverywhereOnceTheOneBurnInIsCut() throws IOException {
        Random random = new Random(6);
        StringBuilder text = new StringBuilder("chain,x\n");
        double x = 0;
        for (int row = 0; row < 12_000; row++) {
            x = row % 60 == 0 ? 6 + random.nextGaussian() : 0.6 * x + 0.8 * random.nextGaussian();
            text.append((row / 60 + 1) + "," + x + "\n");
        }
        Tab tab = home().upload(Files.writeString(files.resolve("short-walkers.csv"), text))
                .showsPanels(1);
        assertThat(tab.facts()).containsText("not converged");
        String offer = tab.page.locator(".warnings .remedy").innerText();

        tab.change(() -> tab.selectTab("Convergence"));
        Locator verdict = tab.page.locator(".card.verdict");
        assertThat(verdict.getByRole(AriaRole.BUTTON)).hasText(offer);
        tab.change(() -> verdict.getByRole(AriaRole.BUTTON).click());
        assertThat(verdict.locator("h2")).hasText("The chains have converged.");
        assertThat(verdict).containsText("chance alone gives an R-hat above 1.01");
        assertThat(tab.facts().locator(".bad")).hasCount(0);
        assertThat(badgeOf("short-walkers")).hasText("not converged");
    }
}
