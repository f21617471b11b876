package org.isopleth.figure.chart;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.isopleth.analysis.convergence.HamiltonianTests;
import org.isopleth.diagnostics.EnergyMixing;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Typesetter;

/**
 * The energy plot of a Hamiltonian sampler: the histogram of the energies about each chain's mean, and that of their
 * changes from draw to draw. If the changes are much narrower, the chains cross the energies only slowly.
 */
final class EnergyChart {
    private static final int BINS = 41;
    /** This share of the values is left off each end of the axis. */
    private static final double TAIL = 0.002;

    private static final Color ENERGIES = new Color(0x8a94a0);
    private static final Color CHANGES = Color.BLACK;
    private static final double LINE_HEIGHT = 13;

    private EnergyChart() {}

    /** Returns the plot with its legend, or empty if the files have no energies. */
    static Optional<Drawing> of(HamiltonianTests tests, double width, double height, double margin) {
        double[] energies = pooled(tests, EnergyMixing::deviations);
        double[] changes = pooled(tests, EnergyMixing::changes);
        double reach = Math.max(reach(energies), reach(changes));
        if (tests.bfmi().isEmpty() || !(reach > 0 && Double.isFinite(2 * reach))) {
            return Optional.empty();
        }
        double[] ofEnergies = histogram(energies, reach);
        double[] ofChanges = histogram(changes, reach);
        double highest = Math.max(
                Arrays.stream(ofEnergies).max().orElseThrow(),
                Arrays.stream(ofChanges).max().orElseThrow());
        Chart chart = new Chart(
                Chart.scale("Spread of the energy", -reach, reach),
                Chart.scale("Density", 0, 1.08 * highest),
                width,
                height);
        Color fill = ColorMap.faded(ENERGIES, 0.55);
        chart.add(PaintedShape.fill(steps(chart, ofEnergies, reach), fill));
        chart.add(PaintedShape.line(steps(chart, ofChanges, reach), CHANGES, 0.9));
        DiagnosticPlots.Plot plot = chart.finish(margin);
        DrawingSheet legend = new DrawingSheet();
        double top = plot.box().getY() + LINE_HEIGHT / 2;
        legend.add(PaintedShape.fill(new Rectangle2D.Double(0, top - 4, 14, 8), fill));
        legend.add(PaintedShape.line(new Line2D.Double(0, top + LINE_HEIGHT, 14, top + LINE_HEIGHT), CHANGES, 0.9));
        double right = Math.max(write(legend, "All draws", top), write(legend, "One step", top + LINE_HEIGHT));
        return Optional.of(Drawing.inLines(
                List.of(List.of(
                        plot.drawing(), legend.drawing(right, plot.drawing().height()))),
                0));
    }

    private static double write(DrawingSheet sheet, String words, double y) {
        Glyphs text = Typesetter.title(words).scaled(Chart.SIZES.font());
        sheet.write(PlacedText.beside(text, 19, y, 0));
        return 21 + text.width();
    }

    private static double[] pooled(HamiltonianTests tests, Function<EnergyMixing, double[]> part) {
        return tests.chains().stream()
                .flatMapToDouble(chain -> Arrays.stream(part.apply(chain.energy())))
                .sorted()
                .toArray();
    }

    private static double reach(double[] sorted) {
        int skipped = (int) (TAIL * sorted.length);
        return sorted.length == 0 ? 0 : 1.05 * Math.max(-sorted[skipped], sorted[sorted.length - 1 - skipped]);
    }

    private static double[] histogram(double[] values, double reach) {
        double[] density = new double[BINS];
        double width = 2 * reach / BINS;
        for (double value : values) {
            if (Math.abs(value) < reach) {
                density[Math.min(BINS - 1, (int) ((value + reach) / width))] += 1 / (width * values.length);
            }
        }
        return density;
    }

    /** Returns the outline of the bars, from the axis and back to it. */
    private static Path2D steps(Chart chart, double[] density, double reach) {
        return chart.line(
                0,
                2 * BINS + 2,
                k -> reach * (2.0 * Math.floorDiv(k, 2) / BINS - 1),
                k -> k == 0 || k > 2 * BINS ? 0 : density[(k - 1) / 2]);
    }
}
