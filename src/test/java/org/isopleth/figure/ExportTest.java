package org.isopleth.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExportTest {
    private static final int BLOCK = 30;
    private static final FigureSpec PAIR = Figures.spec(
            "{'source': 'example:cosmology'}, {'source': 'example:cmb'}", "'parameters': ['omegam', 'sigma8']");

    private static String svg(FigureSpec spec) {
        return new String(Figures.export(spec, ImageFormat.SVG), StandardCharsets.UTF_8);
    }

    @Test
    void aTenParameterTriangleOfTwoRunsIsSmallAndAsWideAsAsked() throws IOException {
        byte[] pdf = Figures.export(
                Figures.spec(
                        "{'source': 'example:many'}, {'source': 'example:many', 'settings': {'cool': 2}}",
                        "'width': '178mm', 'parameters': ['omegabh2', 'omegach2', 'H0', 'ns', 'tau', 'logA', 'sigma8', 'ycal', 'Acib', 'Aps']"),
                ImageFormat.PDF);
        assertThat(pdf).hasSizeLessThan(400_000);
        try (PDDocument document = Loader.loadPDF(pdf)) {
            assertThat(document.getPage(0).getMediaBox().getWidth()).isCloseTo(178 * 72 / 25.4f, within(1e-3f));
            assertThat(document.getPage(0).getResources().getFontNames()).isEmpty();
        }
    }

    @Test
    void thePdfShowsWhatThePngShowsAtTheChosenDpi() throws IOException {
        FigureSpec spec = PAIR.with(FigureOptions.WIDTH, "5in").with(FigureOptions.DPI, "240");
        BufferedImage png = ImageIO.read(new ByteArrayInputStream(Figures.export(spec, ImageFormat.PNG)));
        assertThat(png.getWidth()).isEqualTo(1200);
        try (PDDocument document = Loader.loadPDF(Figures.export(spec, ImageFormat.PDF))) {
            BufferedImage pdf = new PDFRenderer(document).renderImageWithDPI(0, 240);
            for (int x = 0; x + 2 * BLOCK < png.getWidth(); x += BLOCK) {
                for (int y = 0; y + 2 * BLOCK < png.getHeight(); y += BLOCK) {
                    assertThat(meanRed(pdf, x, y)).as("at %d, %d", x, y).isCloseTo(meanRed(png, x, y), within(16.0));
                }
            }
        }
    }

    private static double meanRed(BufferedImage image, int x, int y) {
        return Figures.pixels(image.getSubimage(x, y, BLOCK, BLOCK))
                .map(pixel -> pixel >> 16 & 255)
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource
    void everyFormatCarriesItsSpec(ImageFormat format, @TempDir Path folder) throws IOException {
        FigureSpec spec = PAIR.withDataset(0, run -> run.with(DatasetOptions.LABEL, "Жé --> ]]> (\\"));
        Path file = Files.write(folder.resolve("figure." + format.extension()), Figures.export(spec, format));
        assertThat(SpecFile.read(file)).isEqualTo(spec);

        Files.write(file, format.render(Figures.of(spec).frame()));
        assertThatThrownBy(() -> SpecFile.read(file)).hasMessageContaining("carries no figure spec");
    }

    @Test
    void aMarkerSettingIsDrawnAndScatterPointsAreCounted() {
        assertThat(svg(PAIR)).doesNotContainPattern("dasharray=\"\\d");
        assertThat(svg(PAIR.withSetting("marker[omegam]", "0.4"))).containsPattern("dasharray=\"\\d");
        FigureSpec points = PAIR.with(FigureOptions.STYLE, "points");
        int few = svg(points.withSetting("max_scatter_points", "100")).split("M\\d").length;
        int many = svg(points.withSetting("max_scatter_points", "600")).split("M\\d").length;
        assertThat(many - few).isCloseTo(2 * 500, within(10));
    }

    @Test
    void usersTextIsInertInAnSvgAndInTheCsv() {
        String text = "=<script>alert(1)</script> $\\input{x}$ {Ж";
        FigureSpec spec = PAIR.withDataset(0, run -> run.with(DatasetOptions.LABEL, text))
                .withAxis("omegam", axis -> axis.with(AxisOptions.LABEL, text));
        assertThat(svg(spec)).doesNotContain("script", "alert", "<text", "input");
        assertThat(Figures.of(spec).csv()).contains("'=<script>").doesNotContainPattern("(?m)(^|,)\"?=");
    }

    @Test
    void aWidthThatCannotHoldThePanelsIsRefused() {
        assertThatThrownBy(
                        () -> Figures.of(PAIR.with(FigureOptions.WIDTH, "1in").with(FigureOptions.FONT_SIZE, "40")))
                .hasMessageContaining("Make it wider");
    }
}
