package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Checks that a change, and its undoing, do just what they say. */
class HistoryIT extends BrowserCase {
    private Path table(String name, String header) throws IOException {
        var random = new Random(name.hashCode());
        var text = new StringBuilder(header + "\n");
        for (int row = 0; row < 500; row++) {
            text.append(
                    random.doubles(header.split(",").length)
                                    .mapToObj(Double::toString)
                                    .collect(Collectors.joining(",")) + "\n");
        }
        return Files.writeString(files.resolve(name + ".csv"), text);
    }

    @Test
    void anotherOrderOfTheRunsKeepsTheParametersAndUndoAfterBackGoesFurtherBack() throws IOException {
        Tab tab = home().upload(table("order-one", "a,b,c"), table("order-two", "d,b,a"))
                .showsPanels(6);
        String plotted = tab.page.locator("iso-figure svg").first().getAttribute("aria-label");

        tab.change(() -> tab.click("Draw later, on top"));
        assertThat(tab.page.locator("iso-figure svg").first()).hasAttribute("aria-label", plotted);

        String before = tab.field("Levels (%)").inputValue();
        tab.set(tab.field("Levels (%)"), "50");
        tab.set(tab.field("Levels (%)"), "60");
        tab.page.goBack();
        assertThat(tab.field("Levels (%)")).hasValue("50");
        tab.change(() -> tab.click("Undo"));
        assertThat(tab.field("Levels (%)")).hasValue(before);
    }

    @Test
    void undoAndRedoOfACorrectionReachTheStoredDataset() throws IOException {
        Tab tab = home().upload(table("corrected-and-undone", "a,b,c")).showsPanels(6);
        tab.click("Check or correct corrected-and-undone");
        tab.page
                .locator("vaadin-select-value-button")
                .and(tab.page.getByLabel("Role of c"))
                .click();
        tab.change(() -> tab.byRole(AriaRole.OPTION, "weight").click());
        tab.confirm("Done");
        Locator stored = home().runRows("corrected-and-undone");
        assertThat(stored).containsText("2 parameters");

        tab.change(() -> tab.click("Undo"));
        assertThat(stored).containsText("3 parameters");
        tab.change(() -> tab.click("Redo"));
        assertThat(stored).containsText("2 parameters");
    }
}
