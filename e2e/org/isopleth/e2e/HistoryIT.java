package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.isopleth.spec.FigureSpec;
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

    @Test
    void aStoredPictureStandsInOnlyForItsOwnFigureAndOnlyUntilThatIsDrawn() {
        FigureSpec spec = FigureSpec.of(List.of("example:cmb")).withParameters(List.of("H0", "mnu"));
        new Api(server.address(), "").saveView("With a picture", spec);
        BrowserContext session = newSession();
        session.addInitScript("""
                window.pictureSizes = [];
                customElements.whenDefined('iso-figure').then(({ prototype }) => {
                  const own = prototype.showStoredPicture;
                  prototype.showStoredPicture = function (src) {
                    const image = Object.assign(new Image(), { src });
                    pictureSizes.push(image.decode().then(() => Math.max(image.width, image.height)));
                    own.call(this, src);
                  };
                });""");
        Tab tab = home(session);
        tab.page.getByText("With a picture").first().click();
        tab.showsPanels(3);
        assertEquals(List.of(400), tab.page.evaluate("Promise.all(pictureSizes)"));
        assertThat(tab.page.locator(".stored-picture, .stored-note")).hasCount(0);

        tab.set(tab.field("Levels (%)"), "50");
        tab.page.reload();
        assertEquals(0, tab.showsPanels(3).page.evaluate("pictureSizes.length"));
    }
}
