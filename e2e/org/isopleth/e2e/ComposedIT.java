package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Files;
import java.util.List;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Mark;
import org.isopleth.spec.SpecJson;
import org.junit.jupiter.api.Test;

/** Tests composed figures and house styles, as they are made in the side panel. */
class ComposedIT extends BrowserCase {
    private static FigureSpec specOf(Tab tab) throws Exception {
        return SpecJson.read(Files.readString(tab.download("Spec")), "the download");
    }

    @Test
    void eachPanelGetsItsOwnParametersRunsAndMarks() throws Exception {
        Tab tab = home().openExample();
        tab.chooseKind("Composed");
        tab.showsPanels(2);

        tab.change(() -> tab.click("+ Add a panel"));
        tab.pick("Across", "S8");
        tab.pick("Up the side", "mnu");
        tab.change(() -> tab.byRole(AriaRole.CHECKBOX, "Toy CMB").uncheck());
        tab.change(() -> tab.byRole(AriaRole.CHECKBOX, "Letters").check());
        tab.selectTab("Marks");
        tab.select("Add", "Shaded region");
        tab.set(tab.field("Where"), "mnu > 0.5");

        tab.showsPanels(3);
        assertThat(tab.panel("S8 mnu")).hasCount(1);
        FigureSpec spec = specOf(tab);
        assertTrue(spec.options().get(FigureOptions.LETTERS));
        assertEquals(
                List.of(Mark.Type.REGION),
                spec.panel(2).marks().stream().map(Mark::type).toList());
        assertEquals(List.of(), spec.panel(0).marks());
        assertEquals(
                List.of("Toy lensing survey"),
                Files.readAllLines(tab.download("CSV")).stream()
                        .filter(line -> line.contains(",contour,S8,mnu,"))
                        .map(line -> line.split(",")[0])
                        .distinct()
                        .toList());
    }

    @Test
    void aNewFigureStartsFromTheStyleOfItsProject() throws Exception {
        Tab tab = home().upload(Fixtures.filesIn(Fixtures.getDist(files, "styled")))
                .showsPanels(6);
        tab.selectTab("Figure");
        tab.choose("Typeface", "Sans");
        tab.change(() -> tab.click("Make this look the style"));
        try {
            Tab later = home();
            later.byRole(AriaRole.LINK, "styled").click();
            assertEquals("sans", specOf(later.showsPanels(6)).options().text(FigureOptions.FONT));
        } finally { // Other tests share the server.
            tab.click("As text");
            tab.field("As a file for extends").fill("");
            tab.change(() -> tab.click("Save this text as the style"));
        }
        assertEquals("", specOf(tab).options().text(FigureOptions.FONT));
    }
}
