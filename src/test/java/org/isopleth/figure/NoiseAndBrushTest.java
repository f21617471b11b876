package org.isopleth.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.estimates.BoxSelection;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.figure.chart.DiagnosticPlots;
import org.isopleth.figure.panel.BrushedSamples;
import org.isopleth.report.ConvergenceReport;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.isopleth.spec.FigureSpec;
import org.junit.jupiter.api.Test;

class NoiseAndBrushTest {
    private static FigureSpec spec(String thinning, String fields) {
        return Figures.spec(
                "{'source': 'example:cosmology', 'edits': ['thin " + thinning + "']}",
                "'parameters': ['ns', 'H0'], 'style': 'lines', 'settings': {'fine_bins_2D': 64}" + fields);
    }

    private static long inked(FigureSpec spec, String... axes) {
        return Figures.pixels(Figures.picture(Figures.panel(spec, axes).drawing()))
                .filter(pixel -> (pixel & 0xffffff) != 0xffffff)
                .count();
    }

    @Test
    void bandsWidenAsSamplesAreLost() {
        for (String[] axes : new String[][] {{"ns"}, {"ns", "H0"}}) {
            long bare = inked(spec("200", ""), axes);
            long many = inked(spec("10", ", 'errorBands': true"), axes);
            assertThat(inked(spec("200", ", 'errorBands': true"), axes))
                    .isGreaterThan(3 * bare / 2)
                    .isGreaterThan(3 * many / 2);
        }
    }

    @Test
    void aBrushOnOneParameterShowsInThePanelOfAnother() {
        FigureSpec brushed = spec("1", ", 'axes': {'H0': {'brushMin': 70}}");
        BoxSelection selection = BrushedSamples.in(Figures.open(brushed)).get(0).selection();
        double whole = inked(spec("1", ", 'axes': {'H0': {'brushMin': 0}}"), "ns");

        assertThat(selection.probability()).isBetween(0.3, 0.7);
        assertThat(inked(brushed, "ns") / whole).isCloseTo(selection.probability(), within(0.06));
    }

    @Test
    void diagnosticPlotsTakeManyChainsTinyChainsAndGaps() {
        int[] walkers = IntStream.generate(() -> 50).limit(40).toArray();
        double[] values = Draws.gaussian(1, 2000);
        for (ToyRun run : List.of(
                ToyRun.of(Draws.changed(
                                values, Double.NaN, IntStream.range(0, 120).toArray()))
                        .chains(walkers),
                ToyRun.of(Draws.map(values, Math::rint)).chains(1, 1999),
                ToyRun.of(new double[] {1, 2.5, 0.3}).chains(3),
                ToyRun.of(values).nested())) {
            Analysis analysis = run.analyse();
            DiagnosticPlots plots =
                    new DiagnosticPlots(analysis, ConvergenceReport.of(analysis).verdict());
            String svg = new String(ImageFormat.SVG.render(plots.page(List.of("x"))), StandardCharsets.UTF_8);
            assertThat(svg).contains("<path").doesNotContain("NaN", "Infinity");
        }
    }
}
