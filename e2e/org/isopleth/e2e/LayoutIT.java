package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** Tests what the Explorer shows in one window, its enlarged panels, and the gallery that leads to it. */
class LayoutIT extends BrowserCase {
    private static final String LONG_NAME = "base_w_wa_plikHM_TTTEEE_lowl_lowE_lensing_";
    private static final LocatorAssertions.IsInViewportOptions WHOLLY =
            new LocatorAssertions.IsInViewportOptions().setRatio(1);

    /** Writes a chain whose m stops at an undeclared bound of 0, and whose x drifts by this much. */
    private Path run(String name, double drift) throws IOException {
        Random random = new Random(name.hashCode());
        StringBuilder table = new StringBuilder("chain,x,y,m\n");
        for (int row = 0; row < 3000; row++) {
            int chain = row / 1500;
            table.append("%d,%s,%s,%s\n"
                    .formatted(
                            chain,
                            random.nextGaussian() + drift * chain,
                            random.nextGaussian(),
                            Math.abs(random.nextGaussian())));
        }
        return Files.writeString(files.resolve(LONG_NAME + name + ".csv"), table);
    }

    @Test
    void threeRunsAndTheirBannerLeaveTheFigureAndTheParametersOnScreen() throws IOException {
        Tab tab = home().upload(run("BAO", 0), run("DES", 0), run("SNe", 3)).showsPanels(6);
        Locator figure = tab.page.locator("iso-figure svg");
        assertThat(tab.page.locator(".reading-banner")).containsText("was read as");
        assertThat(figure).isInViewport(WHOLLY);
        assertThat(tab.page.locator("iso-parameters .items")).isInViewport(WHOLLY);

        Locator folded = tab.page.locator(".run-card.folded .fold").last();
        assertThat(folded).hasText(LONG_NAME + "SNenot converged");
        assertEquals(true, folded.evaluate("name => name.scrollWidth <= name.clientWidth"));
        assertThat(tab.unfold(2).getByLabel("Burn-in")).isVisible();

        assertThat(tab.page.locator(".warnings li").first()).containsText("SNe: The chains have not converged");
        Locator bound = tab.page.locator(".remedy:has-text('lower bound')");
        assertThat(bound).hasText("Set the lower bound to 0 in these 3 runs");
        tab.change(bound::click);
        assertThat(bound).hasCount(0);

        double fitted = figure.boundingBox().width;
        tab.click("Zoom in");
        figure.press("+");
        assertEquals(2 * fitted, figure.boundingBox().width, 1);
        tab.page.mouse().move(700, 500);
        tab.page.keyboard().down("Control");
        tab.page.mouse().wheel(0, -100);
        tab.page.keyboard().up("Control");
        tab.page.waitForCondition(() -> figure.boundingBox().width > 2.1 * fitted);
        tab.click("Fit the window");
        assertEquals(fitted, figure.boundingBox().width, 1);
    }

    @Test
    void aPanelOfAGalleryFigureIsSizedDownloadedAndSavedAsAFigureOfItsOwn() throws IOException {
        Tab tab = home();
        Locator entry = tab.byRole(AriaRole.LINK, "Another run in the upper triangle");
        entry.scrollIntoViewIfNeeded();
        tab.page.waitForCondition(() -> (Boolean) entry.locator("img").evaluate("picture => picture.naturalWidth > 0"));
        assertThat(tab.page.locator(".gallery img[src*=hard-]")).hasCount(0);
        entry.click();
        tab.showsPanels(16).enlarge("sigma8 omegam");
        assertThat(tab.page.locator(".run-card .fold")).hasText("Toy CMB");

        tab.set(tab.field("Burn-in"), "50%");
        tab.selectTab("Figure");
        tab.choose("Size for", "One column");
        assertThat(tab.page.locator(".figure-bar")).containsText("86 ×");
        assertEquals(86 / 25.4 * 300, ImageIO.read(tab.download("PNG").toFile()).getWidth(), 1);

        // The whole figure takes the burn-in but keeps its own size, and Undo returns to the panel.
        tab.page.reload();
        tab.showsPanels(1).change(() -> tab.click("Whole figure"));
        assertThat(tab.showsPanels(16).page.locator(".figure-bar")).not().containsText("86 ×");
        assertThat(tab.page.locator(".facts").last()).containsText("burn-in 50%");
        tab.change(() -> tab.click("Undo"));
        assertThat(tab.byRole(AriaRole.BUTTON, "Whole figure")).isVisible();

        tab.click("Save");
        tab.field("Name").fill("One panel");
        tab.change(() -> tab.confirm("Save"));
        tab.page.reload();
        assertThat(tab.showsPanels(1).page.locator(".view-bar")).containsText("One panelversion 1");
        assertThat(tab.byRole(AriaRole.BUTTON, "Whole figure")).isHidden();
        assertTrue(Files.readString(tab.download("Spec")).contains("one-column"));
    }
}
