package org.isopleth.figure.chart;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.convergence.ChainPlotData;
import org.isopleth.core.BadInputException;
import org.isopleth.diagnostics.TraceEnvelope;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.panel.DivergencePainter;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.locationtech.jts.geom.Coordinate;

/**
 * Plots each chain's values against its rows. Where many rows share a pixel column, a pale band spans them all and a
 * line shows their mean.
 */
final class TraceChart {
    static final double WIDTH = 330;
    static final int COLUMNS = 300;

    private static final double MARGIN = 0.05;
    /**
     * How far the axis extends for the burn-in, in ranges of the kept rows. A start that is farther out runs off the
     * chart.
     */
    private static final double BURN_IN_REACH = 0.75;

    private static final double DOT = 3;
    private static final double FLAT = 1e-14;

    private final Chart chart;

    private TraceChart(Chart chart) {
        this.chart = chart;
    }

    static Chart of(ChainPlotData.Traces traces, List<Label> label, ChainColors colors, double height) {
        AxisScale rows = new AxisScale("", Labels.pieces("Row"), new AxisRange(0, traces.rows()), false, true);
        Chart chart = new Chart(rows, new AxisScale("", label, yRange(traces), false, false), WIDTH, height);
        TraceChart drawn = new TraceChart(chart);
        drawn.bandOfOthers(traces.chains().stream()
                .filter(trace -> colors.ofNumber(trace.chain()).isEmpty())
                .toList());
        List<ChainPlotData.Trace> named = traces.chains().stream()
                .filter(trace -> colors.ofNumber(trace.chain()).isPresent())
                .sorted(Comparator.comparing(trace -> colors.isSuspect(trace.chain())))
                .toList();
        for (boolean lines : List.of(false, true)) {
            for (ChainPlotData.Trace trace : named) {
                drawn.draw(trace, colors, lines, named.size());
            }
        }
        if (colors.marksDivergences()) {
            List<Coordinate> points = traces.divergences().stream()
                    .map(point -> chart.coordinates().point(point.row(), point.value()))
                    .toList();
            DivergencePainter.dots(points, ChainColors.DIVERGENCES, DOT).forEach(chart::add);
        }
        int cut = traces.chains().stream()
                .mapToInt(ChainPlotData.Trace::burnIn)
                .max()
                .orElseThrow();
        if (cut > 0) {
            chart.add(PaintedShape.line(chart.coordinates().verticalLine(cut), Color.BLACK, 0.7, Dash.DASHED));
        }
        return chart;
    }

    private static AxisRange yRange(ChainPlotData.Traces traces) {
        AxisRange kept = new AxisRange(traces.kept()[0], traces.kept()[1]);
        DoubleSummaryStatistics all = traces.chains().stream()
                .flatMap(trace ->
                        Stream.of(trace.envelope().minima(), trace.envelope().maxima()))
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        AxisRange reach = kept.width() > 0 ? kept.widened(BURN_IN_REACH) : new AxisRange(all.getMin(), all.getMax());
        AxisRange shown = new AxisRange(Math.max(reach.lower(), all.getMin()), Math.min(reach.upper(), all.getMax()))
                .widened(MARGIN);
        if (!Double.isFinite(shown.width())) {
            throw new BadInputException("Values so large cannot be drawn. Rescale them.");
        }
        double size = Math.abs(shown.middle());
        return shown.width() > FLAT * size
                ? shown
                : new AxisRange(shown.middle() - size / 2 - 1, shown.middle() + size / 2 + 1);
    }

    private void bandOfOthers(List<ChainPlotData.Trace> others) {
        others.stream()
                .map(ChainPlotData.Trace::envelope)
                .reduce(TraceEnvelope::union)
                .ifPresent(all -> chart.add(
                        PaintedShape.fill(band(all, 0, all.means().length), ColorMap.faded(ChainColors.OTHERS, 0.5))));
    }

    /** Draws one chain, with its burn-in pale. */
    private void draw(ChainPlotData.Trace trace, ChainColors colors, boolean line, int chains) {
        Color color = colors.ofNumber(trace.chain()).orElseThrow();
        TraceEnvelope envelope = trace.envelope();
        int columns = envelope.means().length;
        int firstKept = Math.min(columns, (trace.burnIn() + envelope.rowsPerColumn() / 2) / envelope.rowsPerColumn());
        for (boolean kept : List.of(false, true)) {
            int from = kept ? firstKept : 0;
            int to = kept ? columns : Math.min(columns, firstKept + 1);
            Color shown = kept ? color : ColorMap.blend(color, new Color(0xdddddd), 0.7);
            if (line) {
                chart.add(PaintedShape.line(
                        chart.line(from, to, envelope::rowAt, k -> envelope.means()[k]),
                        ColorMap.faded(shown, 0.85),
                        colors.isSuspect(trace.chain()) ? 1.2 : 0.55));
            } else if (envelope.rowsPerColumn() > 1) {
                chart.add(PaintedShape.fill(band(envelope, from, to), ColorMap.faded(shown, chains > 4 ? 0.14 : 0.22)));
            }
        }
    }

    private Path2D band(TraceEnvelope envelope, int from, int to) {
        int[] filled = IntStream.range(from, to)
                .filter(k -> !Double.isNaN(envelope.minima()[k]))
                .toArray();
        int last = 2 * filled.length - 1;
        return chart.line(
                0,
                last + 1,
                k -> envelope.rowAt(filled[Math.min(k, last - k)]),
                k -> k < filled.length ? envelope.maxima()[filled[k]] : envelope.minima()[filled[last - k]]);
    }
}
