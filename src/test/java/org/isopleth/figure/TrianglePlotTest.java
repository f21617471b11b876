package org.isopleth.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Settings;
import org.isopleth.lab.Example;
import org.isopleth.report.Label;
import org.isopleth.samples.Run;
import org.isopleth.samples.WeightedValues;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrianglePlotTest {
    private static final int BLOCK = 30;
    private static final List<Run> RUNS = List.of(Example.COSMOLOGY.generate(), Example.CMB.generate());

    private static FigureSpec spec(String... parameters) {
        return FigureSpec.of(List.of("first", "second")).withParameters(List.of(parameters));
    }

    private static TrianglePlot plot(FigureSpec spec) {
        return new TrianglePlot(
                spec,
                IntStream.range(0, 2)
                        .mapToObj(k -> Analysis.of(RUNS.get(k), spec.settingsOf(k)))
                        .toList());
    }

    private static Drawing draw(FigureSpec spec) {
        TrianglePlot plot = plot(spec);
        return plot.assemble(plot.places().stream().map(plot::panel).toList());
    }

    private static BufferedImage picture(Drawing drawing) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(ImageFormat.PNG.render(drawing)));
    }

    private static long count(BufferedImage image, Color color) {
        return IntStream.of(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .filter(pixel -> pixel == color.getRGB())
                .count();
    }

    @Test
    void theDrawnRegionsHoldTheirShareOfTheSamples() {
        Analysis analysis = Analysis.of(RUNS.get(0), Settings.DEFAULTS);
        var none = Ticks.choose(0, 1, 100, 8, false);
        var across = new ParameterAxis("sigma8", 0.4, 1.2, 100, none, Glyphs.EMPTY);
        var up = new ParameterAxis("mnu", 0, 1.5, 100, none, Glyphs.EMPTY);
        List<Contour> contours = Contour.of(analysis.density("sigma8", "mnu"), List.of(0.68, 0.95), across, up);
        WeightedValues x = analysis.column("sigma8");
        WeightedValues y = analysis.column("mnu");
        double[] shares = contours.stream()
                .mapToDouble(contour -> IntStream.range(0, x.rows())
                        .filter(row -> contour.region()
                                .contains(across.position(x.values()[row]), 100 - up.position(y.values()[row])))
                        .mapToDouble(row -> x.weights()[row] / x.total())
                        .sum())
                .toArray();
        assertThat(shares).containsExactly(new double[] {0.95, 0.68}, within(0.015));
        assertThat(contours.get(0).region().getBounds2D().getMaxY()).isCloseTo(100, within(1e-9));
    }

    @Test
    void aRunIsMissingOnlyFromThePanelsOfAParameterThatItLacks() throws IOException {
        TrianglePlot plot = plot(spec("omegam", "AIA"));
        Color second = Color.decode(FigureSpec.PALETTE.get(1));
        assertThat(count(picture(plot.panel(new TrianglePlot.Place(0, 0)).drawing()), second))
                .isPositive();
        assertThat(count(picture(plot.panel(new TrianglePlot.Place(1, 1)).drawing()), second))
                .isZero();
    }

    @Test
    void aWideRunNeverHidesATightOne() throws IOException {
        FigureSpec spec = spec("H0", "ns");
        var tightFirst = new TrianglePlot(
                spec,
                List.of(Analysis.of(RUNS.get(1), Settings.DEFAULTS), Analysis.of(RUNS.get(0), Settings.DEFAULTS)));
        TrianglePlot.Place place = new TrianglePlot.Place(1, 0);
        BufferedImage image = picture(tightFirst.panel(place).drawing());
        Color middle = new Color(image.getRGB(image.getWidth() * 39 / 100, image.getHeight() * 49 / 100));
        assertThat(middle.getBlue()).isGreaterThan(middle.getRed());
    }

    @Test
    void aParameterThatVariesNowhereIsLeftOutWithAWarning() {
        TrianglePlot plot = plot(spec("w", "H0"));
        assertThat(plot.parameters()).containsExactly("H0");
        assertThat(plot.warnings()).containsExactly("w is left out: it varies in none of the runs.");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void nothingIsClippedEvenWithALongLegend(int parameters) throws IOException {
        FigureSpec spec = spec().withParameters(
                        List.of("mnu", "omegamh2", "ns", "H0").subList(0, parameters))
                .withDataset(0, run -> run.withLabel("A very long title, with $\\frac{a^2}{b_1}$ in it. ".repeat(3)));
        BufferedImage image = picture(draw(spec));
        BufferedImage inner = image.getSubimage(8, 8, image.getWidth() - 16, image.getHeight() - 16);
        long inkInAll = (long) image.getWidth() * image.getHeight() - count(image, Color.WHITE);
        long inkInside = (long) inner.getWidth() * inner.getHeight() - count(inner, Color.WHITE);
        assertThat(inkInside).isPositive().isEqualTo(inkInAll);
    }

    @Test
    void thePdfShowsWhatThePngShows() throws IOException {
        Drawing drawing = draw(spec("omegam", "sigma8"));
        BufferedImage png = picture(drawing);
        try (PDDocument document = Loader.loadPDF(ImageFormat.PDF.render(drawing))) {
            assertThat(document.getPage(0).getMediaBox().getWidth()).isEqualTo((float) drawing.width());
            BufferedImage pdf = new PDFRenderer(document).renderImageWithDPI(0, 300);
            for (int x = 0; x + 2 * BLOCK < png.getWidth(); x += BLOCK) {
                for (int y = 0; y + 2 * BLOCK < png.getHeight(); y += BLOCK) {
                    assertThat(meanRed(pdf, x, y)).as("at %d, %d", x, y).isCloseTo(meanRed(png, x, y), within(16.0));
                }
            }
        }
    }

    private static double meanRed(BufferedImage image, int x, int y) {
        return IntStream.of(image.getRGB(x, y, BLOCK, BLOCK, null, 0, BLOCK))
                .map(pixel -> pixel >> 16 & 255)
                .average()
                .orElseThrow();
    }

    @Test
    void aMarkerIsDrawnAndScatterPointsAreCounted() {
        String plain = svg(spec("H0", "ns"));
        assertThat(plain).doesNotContain("stroke-dasharray=\"3,2\"");
        assertThat(svg(spec("H0", "ns").withSetting("marker[H0]", "95"))).contains("stroke-dasharray=\"3,2\"");
        FigureSpec points = spec("H0", "ns").withStyle(FigureSpec.Style.POINTS);
        int few = svg(points.withSetting("max_scatter_points", "100")).split("M\\d").length;
        int many = svg(points.withSetting("max_scatter_points", "600")).split("M\\d").length;
        assertThat(many - few).isCloseTo(2 * 500, within(10));
    }

    @Test
    void anSvgHoldsNoUsersText() {
        assertThat(svg(spec("H0").withDataset(0, run -> run.withLabel("<script>alert(1)</script> $\\input{x}$ Ж"))))
                .doesNotContain("script", "alert", "<text", "input");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\\frac", "\\left(", "a^b^c", "\\sqrt[", "a_b%&#", "-", "日本", "\\right)"})
    void anyLabelLeavesInk(String text) {
        assertThat(Typesetter.of(Label.ofTex(text)).outline().getBounds2D().getWidth())
                .isBetween(0.1, 10.0);
    }

    private static String svg(FigureSpec spec) {
        return new String(ImageFormat.SVG.render(draw(spec)), StandardCharsets.UTF_8);
    }
}
