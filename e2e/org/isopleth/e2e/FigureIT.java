package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** Tests the style, axes and exports of a figure, and opening an export again. */
class FigureIT extends BrowserCase {
    /** Uploads a run and cuts its burn-in, after which parameter a is 10 ± 2. */
    private Tab withRun(String name) throws Exception {
        Tab tab = home().upload(Fixtures.filesIn(Fixtures.getDist(files, name))).showsPanels(6);
        tab.set(tab.field("Burn-in"), "25%");
        return tab;
    }

    private static Locator axis(Tab tab, String name, String field) {
        return tab.byRole(AriaRole.GROUP, "Axis of " + name)
                .getByLabel(field, new Locator.GetByLabelOptions().setExact(true));
    }

    private static void crop(Tab tab, String name, String from, String to) {
        tab.set(axis(tab, name, "From"), from);
        tab.set(axis(tab, name, "To"), to);
    }

    @Test
    void aNewColourKeepsTheOutlinesAndNewLevelsReplaceThem() throws Exception {
        Tab tab = withRun("outlines");
        Supplier<Object> outlines = () -> tab.page
                .locator("g.part path")
                .evaluateAll("paths => paths.map(path => path.getAttribute('d')).sort()");
        Object first = outlines.get();

        tab.change(() -> tab.page.locator("input[type=color]").fill("#aa0011"));
        assertThat(tab.page.locator("g.panel path[stroke='rgb(170,0,17)']"))
                .not()
                .hasCount(0);
        assertEquals(first, outlines.get());

        tab.set(tab.field("Levels (%)"), "50, 80");
        Object changed = outlines.get();
        assertFalse(first.equals(changed));
        tab.page.reload();
        assertThat(tab.page.locator("iso-figure[state=done]")).isVisible();
        assertEquals(changed, outlines.get());
    }

    @Test
    void aStyledFigureIsWhatTheCommandLineDraws() throws Exception {
        Tab tab = withRun("styled");
        tab.set(tab.field("Legend label"), "Our $\\Lambda$CDM");
        tab.change(() -> tab.page.locator("input[type=color]").fill("#aa0011"));
        tab.page.getByText("Style", new Page.GetByTextOptions().setExact(true)).click();
        tab.choose("Line", "Dashed");
        tab.selectTab("Figure");
        tab.choose("Draw as", "Lines");
        tab.choose("Size for", "One column");
        tab.choose("Legend", "Below");
        tab.change(() -> tab.byRole(AriaRole.CHECKBOX, "Limits as titles").check());
        tab.set(axis(tab, "b", "Label"), "\\gamma");
        tab.change(() -> axis(tab, "m", "Log").check());
        tab.set(tab.field("PNG dpi"), "254");

        assertThat(tab.page.locator(".figure-bar")).containsText("86 ×");
        assertThat(tab.page.locator("tbody[data-parameter=b] th annotation").first())
                .hasText("\\gamma");
        assertTrue(tab.figureMarkup().contains("rgb(170,0,17)")
                && tab.figureMarkup().matches("(?s).*dasharray=\"\\d.*"));
        assertEquals(860, ImageIO.read(tab.download("PNG").toFile()).getWidth());
        assertTrue(Files.readString(tab.download("CSV")).contains(",contour,a,b,0.95,1,"));

        Path spec = Files.copy(tab.download("Spec"), files.resolve("figure.json"));
        for (String format : List.of("PDF", "SVG", "PNG")) {
            Path again = files.resolve("again." + format);
            Jar.Outcome plot = jar.run("plot", "--spec", spec.toString(), "-o", again.toString());
            assertEquals(0, plot.status(), plot.err());
            assertArrayEquals(Files.readAllBytes(tab.download(format)), Files.readAllBytes(again), format);
        }

        tab.type(tab.field("Width"), "wide");
        assertThat(tab.alert()).containsText("such as 86mm");
    }

    @Test
    void everyKindIsDrawn() {
        Tab tab = home().openExample();
        tab.selectTab("Figure");
        tab.chooseKind("1D curves");
        tab.showsPanels(5);
        tab.chooseKind("Whiskers");
        tab.showsPanels(5);
        tab.chooseKind("Heat map");
        tab.showsPanels(1);
        tab.chooseKind("3D scatter");
        String before = tab.showsPanels(1).figureMarkup();
        tab.set(tab.field("Azimuth (°)"), "120");
        assertNotEquals(before, tab.figureMarkup());
        tab.chooseKind("2D panels");
        tab.showsPanels(4);
        tab.pick("Up the side", "omegam");
        tab.pick("Up the side", "H0");
        assertThat(tab.showsPanels(6).panel("sigma8 H0")).isVisible();
    }

    @Test
    void aDragZoomsTheSharedAxesAndIsUndoneAndRedone() throws Exception {
        Tab tab = withRun("zoomed");
        tab.selectTab("Figure");
        crop(tab, "a", "0", "20");
        crop(tab, "b", "-4", "4");
        String before = tab.figureMarkup();
        String curve = tab.panel("a").locator("> g").innerHTML();
        String unrelated = tab.panel("m").locator("> g").innerHTML();

        tab.change(() -> {
            tab.pointAt("a b", 0.25, 0.25);
            tab.page.mouse().down();
            tab.pointAt("a b", 0.6, 0.5);
            tab.page.mouse().up();
        });
        assertEquals(5, Double.parseDouble(axis(tab, "a", "From").inputValue()), 0.15);
        assertEquals(12, Double.parseDouble(axis(tab, "a", "To").inputValue()), 0.15);
        assertEquals(0, Double.parseDouble(axis(tab, "b", "From").inputValue()), 0.06);
        assertEquals(2, Double.parseDouble(axis(tab, "b", "To").inputValue()), 0.06);
        assertNotEquals(curve, tab.panel("a").locator("> g").innerHTML());
        assertEquals(unrelated, tab.panel("m").locator("> g").innerHTML());
        assertThat(tab.limits("a").first()).hasText("10.0\\pm 2.0");
        String zoomed = tab.figureMarkup();

        tab.change(() -> tab.byRole(AriaRole.BUTTON, "Undo").click());
        assertEquals(before, tab.figureMarkup());
        assertThat(axis(tab, "a", "To")).hasValue("20");
        tab.change(() -> tab.page.keyboard().press("Control+y"));
        assertEquals(zoomed, tab.figureMarkup());
        assertThat(tab.byRole(AriaRole.BUTTON, "Redo")).isDisabled();

        tab.change(() -> tab.byRole(AriaRole.BUTTON, "Reset ranges").click());
        assertThat(axis(tab, "a", "To")).isEmpty();
        tab.change(() -> tab.page.keyboard().press("Control+z"));
        assertEquals(zoomed, tab.figureMarkup());
    }

    @Test
    void anEnlargedPanelReadsOffValuesAndProbabilities() throws Exception {
        Tab tab = withRun("hovered");
        tab.selectTab("Figure");
        crop(tab, "a", "2", "18");
        tab.enlarge("a");
        tab.showsPanels(1).pointAt("a", 0.625, 0.5);
        assertThat(tab.page.locator(".readout .value")).hasText(Pattern.compile("a = (12(\\.0\\d*)?|11\\.9\\d*)$"));
        assertThat(tab.page.locator(".readout .levels:not(.stale)"))
                .containsText(Pattern.compile("(6[6-9]|70)% enclosed"));

        tab.change(() -> tab.byRole(AriaRole.BUTTON, "Whole figure").click());
        tab.showsPanels(6);
    }

    @Test
    void anExportOpensAgainWhereverItIsDropped() throws Exception {
        Tab tab = withRun("exported");
        tab.selectTab("Figure");
        tab.chooseKind("1D curves");
        tab.change(() -> tab.byRole(AriaRole.CHECKBOX, "Shade limits").check());
        String markup = tab.showsPanels(3).figureMarkup();

        for (String format : List.of("PDF", "SVG", "PNG")) {
            Path export = Files.copy(tab.download(format), files.resolve("figure." + format));
            Tab other = format.equals("PDF") ? home() : home().openExample();
            other.drop(export);
            assertEquals(markup, other.showsPanels(3).figureMarkup(), format);
            assertThat(other.field("Burn-in")).hasValue("25%");
        }
        tab.drop(Files.writeString(files.resolve("foreign.svg"), "<svg/>"));
        assertThat(tab.alert()).containsText("foreign.svg carries no figure spec");
    }

    @Test
    void aGaussianIsLoadedAndAPointReportsItsLevelInIt() throws Exception {
        Tab tab = withRun("forecast");
        tab.byRole(AriaRole.BUTTON, "Overlay a Gaussian").click();
        tab.field("Means").fill("a = 7, b = 0");
        tab.page
                .locator(".gaussian-part input[type=file]")
                .setInputFiles(Files.writeString(files.resolve("f.covmat"), "# b a\n1 0\n0 4\n"));
        assertThat(tab.field("Matrix")).hasValue("# b a\n1 0\n0 4");
        tab.byRole(AriaRole.CHECKBOX, "It is a Fisher matrix").check();
        tab.change(() -> tab.byRole(AriaRole.BUTTON, "Draw it").click());
        assertThat(tab.limits("a").nth(2)).hasText("7.00\\pm 0.50");

        tab.selectTab("Marks");
        tab.set(tab.field("Where"), "a = 8, b = 0");
        assertThat(tab.page.locator(".placings tbody tr:has-text('Gaussian') td:last-child"))
                .hasText(new String[] {"86% (1.5σ)", "95.4% (2.0σ)", "0% (0.0σ)"});
        tab.change(() -> tab.byRole(AriaRole.BUTTON, "Remove this mark").click());
        assertThat(tab.page.locator(".placings")).isHidden();
    }

    @Test
    void aParameterIsMatchedByHand() {
        Tab tab = home().openExample();
        tab.pick("Overlay a run", "Toy cluster counts");
        assertThat(tab.limits("sigma8")).hasCount(4);
        Locator card = tab.unfold(2);
        card.getByText(Pattern.compile("Names · \\d missing")).click();
        tab.pick("Its name for sigma8", "s8_z0");
        assertThat(tab.limits("sigma8")).hasCount(6);
    }

    @Test
    void adaptiveContoursReplaceTheStandardOnes() throws Exception {
        Tab tab = withRun("adaptive");
        Locator pair = tab.panel("a b");
        String standard = pair.locator("> g").innerHTML();

        tab.page.evaluate("""
        () => {
          const figure = document.querySelector('iso-figure');
          const show = figure.showPanel.bind(figure);
          window.drawn = [];
          figure.showPanel = (panel) => {
            show(panel);
            if (panel.axes.map((axis) => axis.name).join() === 'a,b') window.drawn.push(figure.panels.get(panel.index).markup);
          };
        }""");
        String versions = "new Set(window.drawn.splice(0)).size";

        tab.choose("Estimator", "Adaptive");
        assertEquals(2, tab.page.evaluate(versions));
        assertNotEquals(standard, pair.locator("> g").innerHTML());
        assertThat(tab.page.getByText("These are the standard contours")).isHidden();
        // They are ready now, so a change of colour does not go through the standard ones again.
        tab.change(() -> tab.page.locator("input[type=color]").fill("#aa0011"));
        assertEquals(1, tab.page.evaluate(versions));
        tab.page.reload();
        assertThat(tab.page.getByText("More accurate, and sets its own smoothing"))
                .isVisible();
        assertThat(tab.page.locator("iso-limits")).containsText("with the adaptive estimator");
        tab.showsPanels(6).limits("a").first().locator("xpath=ancestor::td").click();
        assertThat(tab.page.getByText("The density is the adaptive estimator's"))
                .isVisible();
    }
}
