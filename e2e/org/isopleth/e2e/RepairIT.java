package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Shapes that the standard estimator draws wrongly are repaired, and the page says so. */
class RepairIT extends BrowserCase {
    /** Writes a thin banana, and a wide log-normal beside it. */
    private Path hardShapes(String name) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("x,y,flux\n");
        for (int row = 0; row < 4000; row++) {
            double x = random.nextGaussian();
            text.append(x + "," + (x * x + 0.02 * random.nextGaussian()) + "," + Math.exp(2.5 * random.nextGaussian()))
                    .append('\n');
        }
        return Files.writeString(files.resolve(name + ".csv"), text);
    }

    @Test
    void thePageSaysWhatWasRepairedAndWhy() throws Exception {
        Tab tab = home().upload(hardShapes("repaired")).showsPanels(6);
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

        tab.choose("Estimator", "Standard always (GetDist)");
        assertThat(repairs).isHidden();
        assertThat(tab.page.locator(".warnings")).containsText("smoothing moves");
        assertNotEquals(repaired, tab.panel("x y").locator("> g").innerHTML());
    }

    @Test
    void aVersionThatWasSavedBeforeRepairsSaysThatItDrawsDifferently() throws Exception {
        Path data = files.resolve("data");
        Jar.Server first = jar.serve("--port", "0", "--data", data.toString());
        String view;
        try {
            Tab tab = new Tab(newSession(), first.address(), browserErrors).open(first.address());
            tab.upload(hardShapes("older")).showsPanels(6).click("Save");
            tab.field("Name").fill("Banana");
            tab.confirm("Save");
            assertThat(tab.page.getByText("Saved as version 1")).isVisible();
            assertThat(tab.showsPanels(6).page.locator(".repairs")).isVisible();
            assertThat(tab.page.locator(".since-saving")).isHidden();
            view = tab.page.url().substring(first.address().length());
            tab.page.close();
        } finally {
            first.kill();
        }
        try (Connection database = DriverManager.getConnection("jdbc:h2:file:" + data.resolve("library"));
                Statement statement = database.createStatement()) {
            assertEquals(1, statement.executeUpdate("update view_version set method_version = 1"));
        }
        Jar.Server second = jar.serve("--port", "0", "--data", data.toString());
        try {
            Tab tab = new Tab(newSession(), second.address(), browserErrors).open(second.address() + view);
            assertThat(tab.showsPanels(6).page.locator(".since-saving")).containsText("now draw differently");

            tab.change(() -> tab.click("Draw it as it was"));
            assertThat(tab.page.locator(".repairs")).isHidden();
            assertThat(tab.page.getByText("even where the samples contradict it"))
                    .isVisible();
            tab.page.close();
        } finally {
            second.kill();
        }
    }
}
