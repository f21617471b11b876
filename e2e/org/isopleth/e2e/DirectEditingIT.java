package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Mark;
import org.isopleth.spec.PackedSpec;
import org.isopleth.spec.PanelSpec;
import org.isopleth.spec.SpecFile;
import org.isopleth.spec.SpecJson;
import org.junit.jupiter.api.Test;

/** Tests editing a figure where it is drawn, with the pointer and with the keyboard. */
class DirectEditingIT extends BrowserCase {
    /** The contours lie in the middle of each panel, far from its corners. */
    private static final String GAUSSIANS = """
            {"version": 1, %s, "axes": {"w": {"min": -2, "max": 0}, "wa": {"min": -2, "max": 2}},
             "datasets": [
              {"label": "A", "gaussians": [{"means": {"w": -1.3, "wa": 0}, "covariance": [[0.004, 0], [0, 0.04]]}]},
              {"label": "B", "gaussians": [{"means": {"w": -0.7, "wa": 0}, "covariance": [[0.004, 0], [0, 0.04]]}]}]}""";

    private Tab figure(String options, int panels) {
        FigureSpec spec = SpecJson.read(GAUSSIANS.formatted("\"parameters\": [\"w\", \"wa\"], " + options), "The test");
        return tabAt(server.address().replaceFirst("/?$", "/explore?figure=") + PackedSpec.pack(spec))
                .showsPanels(panels);
    }

    private Tab onePanel() {
        return figure("\"kind\": \"rectangle\", \"preset\": \"one-column\", \"legend\": \"upper-right\"", 1);
    }

    private static Locator handle(Tab tab, String name) {
        return tab.byRole(AriaRole.BUTTON, name).first();
    }

    private static Locator popUp(Tab tab) {
        return tab.page.locator("iso-pop-up[opened]");
    }

    private static void clickAt(Tab tab, String axes, double across, double down) {
        tab.pointAt(axes, across, down);
        tab.page.mouse().down();
        tab.page.mouse().up();
        assertThat(popUp(tab)).isVisible();
    }

    /** Presses the middle of a handle and moves it by some pixels, without letting go. */
    private static void pull(Tab tab, Locator handle, double dx, double dy) {
        BoundingBox box = handle.boundingBox();
        tab.page.mouse().move(box.x + box.width / 2, box.y + box.height / 2);
        tab.page.mouse().down();
        tab.page.mouse().move(box.x + box.width / 2 + dx, box.y + box.height / 2 + dy);
    }

    private static FigureSpec specOf(Tab tab) throws IOException {
        return SpecJson.read(Files.readString(tab.download("Spec")), "The download");
    }

    /** Returns where something is in the figure, in units of the figure's width. */
    private static Rectangle2D placeOf(Tab tab, Locator part) {
        BoundingBox figure = tab.page.locator("iso-figure svg").boundingBox();
        BoundingBox box = part.boundingBox();
        return new Rectangle2D.Double(
                (box.x - figure.x) / figure.width,
                (box.y - figure.y) / figure.width,
                box.width / figure.width,
                box.height / figure.width);
    }

    /** A downloaded PDF: the spec that it carries, and its page. */
    private record Print(FigureSpec spec, BufferedImage page) {
        /** Counts the pixels at a place that are not white. */
        long inkIn(Rectangle2D place) {
            Rectangle box = AffineTransform.getScaleInstance(page.getWidth(), page.getWidth())
                    .createTransformedShape(place)
                    .getBounds()
                    .intersection(page.getRaster().getBounds());
            return Arrays.stream(page.getRGB(box.x, box.y, box.width, box.height, null, 0, box.width))
                    .filter(pixel -> (pixel & 0xff) < 200)
                    .count();
        }
    }

    private Print print(Tab tab, String name) throws IOException {
        Path file = Files.copy(tab.download("PDF"), files.resolve(name + ".pdf"));
        try (PDDocument document = Loader.loadPDF(file.toFile())) {
            return new Print(SpecFile.read(file), new PDFRenderer(document).renderImage(0, 3));
        }
    }

    @Test
    void aDraggedLegendAnEditedLabelAndANewTextAreInThePdfAndOutlastAReload() throws IOException {
        Tab tab = onePanel();
        Print before = print(tab, "before");
        Locator legend = handle(tab, "Legend");
        Rectangle2D from = placeOf(tab, legend);
        Locator drawing = tab.page.locator("g.movable").last();
        double drawnAt = drawing.boundingBox().y;

        // The legend follows the pointer while no request can reach the server.
        tab.page.context().setOffline(true);
        pull(tab, legend, -40, 300);
        assertEquals(drawnAt + 300, drawing.boundingBox().y, 1);
        Rectangle2D to = placeOf(tab, legend);
        tab.page.context().setOffline(false);
        tab.change(() -> tab.page.mouse().up());

        String words = "<b>State</b> \"$w_0$\" today";
        handle(tab, "Label of w").dblclick();
        assertThat(tab.field("Label of w")).isFocused();
        tab.set(tab.field("Label of w"), words);

        clickAt(tab, "w wa", 0.25, 0.2);
        tab.click("Add text");
        tab.set(tab.field("Text"), "<i>Excluded</i>");
        assertThat(popUp(tab)).hasCount(0);

        tab.page.reload();
        Print after = print(tab.showsPanels(1), "after");
        assertTrue(after.spec.options().has(FigureOptions.LEGEND_AT));
        assertEquals(words, after.spec.axis("w").text(AxisOptions.LABEL));
        assertEquals(-1.5, after.spec.marks().get(0).at().get("w"), 0.01);
        assertEquals(1.2, after.spec.marks().get(0).at().get("wa"), 0.02);

        assertEquals(to.getX(), placeOf(tab, legend).getX(), 0.003);
        assertEquals(to.getY(), placeOf(tab, legend).getY(), 0.003);
        assertEquals(List.of(0L, 0L), List.of(before.inkIn(to), after.inkIn(from)));
        assertEquals(1, (double) after.inkIn(to) / before.inkIn(from), 0.1);
        Rectangle2D text = placeOf(tab, handle(tab, "Text <i>Excluded</i>"));
        assertEquals(0, before.inkIn(text));
        assertTrue(after.inkIn(text) > 500);
        Rectangle2D label = placeOf(tab, handle(tab, "Label of w"));
        assertTrue(after.inkIn(label) > 5 * before.inkIn(label) + 500);
    }

    @Test
    void aPointIsPlacedExactlyThenDraggedNudgedRenamedAndRemoved() throws IOException {
        Tab tab = onePanel();
        clickAt(tab, "w wa", 0.45, 0.4);
        tab.click("Add point");
        tab.field("Label (optional)").fill("$\\Lambda$CDM");
        tab.field("w").fill("-1");
        tab.type(tab.field("wa"), "nought");
        assertThat(tab.alert()).containsText("wa is \"nought\", but needs a number");
        tab.set(tab.field("wa"), "0");
        Mark point = specOf(tab).marks().get(0);
        assertEquals(Map.of("w", -1.0, "wa", 0.0), point.at());
        assertTrue(point.isLabelledInPanel());

        Locator star = handle(tab, "Mark ΛCDM");
        pull(tab, star, 0, tab.panel("w wa").locator("rect").boundingBox().height / 4);
        tab.change(() -> tab.page.mouse().up());
        assertEquals(Map.of("w", -1.0, "wa", -1.0), specOf(tab).marks().get(0).at());
        tab.change(() -> star.press("Shift+ArrowRight"));
        assertTrue(specOf(tab).marks().get(0).at().get("w") > -0.95);
        tab.change(() -> tab.click("Undo"));
        tab.change(() -> tab.click("Undo"));
        assertEquals(List.of(point), specOf(tab).marks());

        handle(tab, "Text ΛCDM").press("Enter");
        assertThat(tab.field("Text ΛCDM")).hasValue("$\\Lambda$CDM");
        tab.set(tab.field("Text ΛCDM"), "Standard");
        handle(tab, "Mark Standard").click();
        assertThat(popUp(tab)).isFocused();
        tab.change(() -> tab.page.keyboard().press("Delete"));
        assertEquals(List.of(), specOf(tab).marks());
    }

    @Test
    void contoursAndAxesOpenTheirOptionsAndPanelsGoToAComposedFigure() throws IOException {
        Tab tab = figure("\"kind\": \"triangle\"", 3);
        clickAt(tab, "w wa", 0.35, 0.5);
        assertThat(tab.byRole(AriaRole.GROUP, "Style of A")).isVisible();
        tab.page.keyboard().press("Escape");
        clickAt(tab, "w wa", 0.65, 0.5);
        String plain = tab.figureMarkup();
        tab.choose("Hatching", "Crossed");
        assertNotEquals(plain, tab.figureMarkup());
        tab.change(
                () -> tab.byRole(AriaRole.CHECKBOX, "Leave out of the legend").check());
        assertThat(handle(tab, "Run B")).hasCount(0);
        tab.change(() -> tab.click("Send to composed figure"));

        tab.page.locator("iso-figure svg").press("ArrowRight");
        tab.page.keyboard().press("Space");
        tab.change(() -> tab.click("Send to composed figure"));
        tab.chooseKind("Composed");
        tab.showsPanels(2);

        handle(tab, "Axis of w in panel 2").press("Space");
        tab.set(popUp(tab).getByLabel("From"), "-1.75");
        tab.page.keyboard().press("Escape");
        assertThat(handle(tab, "Axis of w in panel 2")).isFocused();
        tab.enlarge("w");
        handle(tab, "Axis of w").click();
        tab.set(popUp(tab).getByLabel("Ticks at"), "-1.5, -0.5");
        tab.change(() -> tab.click("Whole figure"));

        FigureSpec spec = specOf(tab.showsPanels(2));
        assertEquals(
                List.of(List.of("w", "wa"), List.of("w")),
                spec.panels().stream().map(PanelSpec::parameters).toList());
        assertEquals(
                List.of(false, true),
                spec.datasets().stream()
                        .map(run -> run.options().has(DatasetOptions.HATCH))
                        .toList());
        assertEquals(-2, spec.panel(0).axis("w").get(AxisOptions.MIN));
        assertEquals(-1.75, spec.panel(1).axis("w").get(AxisOptions.MIN));
        assertEquals(List.of(-1.5, -0.5), spec.panel(1).axis("w").get(AxisOptions.TICKS));
    }
}
