package org.isopleth.figure.chart;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.ChainPlotData;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.analysis.inference.NestedRuns;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ParallelTasks;
import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.diagnostics.Autocorrelation;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.diagnostics.TraceEnvelope;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.SmoothPath;
import org.isopleth.drawing.Typesetter;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PointwiseColumns;
import org.isopleth.samples.WeightedValues;
import org.isopleth.spec.FigureSpec;
import org.locationtech.jts.geom.Coordinate;

/** Draws the plots by which a run's convergence is judged. Any thread may ask for one. */
public final class DiagnosticPlots {
    public static final int MAX_PARAMETERS = 20;

    private static final int DEFAULT_PARAMETERS = 6;
    private static final int MAX_AT_FAULT = 3;
    private static final double HEIGHT = 92;
    private static final double SMALL_WIDTH = 122;
    private static final double WIDE_MARGIN = 52;
    private static final double MARGIN = 36;
    private static final double LINE = 0.9;
    private static final double GAP = 6;

    private final Analysis analysis;
    private final Verdict verdict;
    private final ChainPlotData data;
    private final ChainColors colors;

    /**
     * One finished plot.
     *
     * @param box where its data lie in the drawing
     */
    public record Plot(Drawing drawing, Rectangle2D box) {}

    /**
     * One quantity's trace, and beside it each chain's density, ranks and autocorrelation.
     *
     * @param rows that the trace spans
     * @param burnIn the most rows that are cut from a chain
     */
    public record Row(String name, Plot trace, int rows, int burnIn, List<Plot> others) {}

    /** Makes plots whose traces mark any divergences. */
    public DiagnosticPlots(Analysis analysis, Verdict verdict) {
        this(analysis, verdict, true);
    }

    public DiagnosticPlots(Analysis analysis, Verdict verdict, boolean marksDivergences) {
        this.analysis = analysis;
        this.verdict = verdict;
        data = analysis.chainPlots();
        colors = new ChainColors(
                analysis.chains(),
                verdict.suspects(),
                marksDivergences && analysis.convergence().divergentDraws().count() > 0);
    }

    /** Returns the default parameters: the worst few, and then the preferred ones or else the first. */
    public List<String> usualNames(List<String> preferred) {
        return Stream.concat(
                        verdict.parameters().stream()
                                .filter(name -> !PointwiseColumns.isPointwise(Parameter.named(name)))
                                .limit(MAX_AT_FAULT),
                        preferred.stream().anyMatch(analysis::varies)
                                ? preferred.stream().filter(analysis::varies)
                                : PointwiseColumns.withoutAny(analysis.parameters()).stream()
                                        .map(Parameter::name))
                .distinct()
                .limit(DEFAULT_PARAMETERS)
                .toList();
    }

    /** Returns a row with only the trace. That needs no test and no density, so it is quick however long the run. */
    public static Row traceOf(Analysis analysis, String name) {
        return row(
                name,
                analysis.chainPlots().traces(name, TraceChart.COLUMNS),
                List.of(Label.of(analysis.parameter(name))),
                new ChainColors(analysis.chains(), List.of(), false),
                List.of());
    }

    public Drawing legend() {
        return colors.legend();
    }

    public Row row(String name) {
        List<Label> label = List.of(Label.of(analysis.parameter(name)));
        List<Plot> others = new ArrayList<>();
        try {
            others.add(densities(name, label));
        } catch (BadInputException noDensity) {
            others.clear(); // Only the density plot is left out. The limit table gives the reason.
        }
        others.addAll(List.of(ranks(name), autocorrelations(name)));
        return row(name, data.traces(name, TraceChart.COLUMNS), label, colors, others);
    }

    /** Returns the trace of minus the log-posterior, in which a burn-in shows best. */
    public Optional<Row> logPosteriorRow() {
        return data.logPosteriorTraces(TraceChart.COLUMNS)
                .map(traces -> row("−ln P", traces, Labels.pieces("$-\\ln P$"), colors, List.of()));
    }

    /** Returns the energy plot, if the sampler is Hamiltonian and the files have its energies. */
    public Optional<Drawing> energy() {
        return analysis.convergence()
                .hamiltonian()
                .flatMap(tests -> EnergyChart.of(tests, SMALL_WIDTH, HEIGHT, MARGIN));
    }

    private static Row row(
            String name, ChainPlotData.Traces traces, List<Label> label, ChainColors colors, List<Plot> others) {
        int burnIn = traces.chains().stream()
                .mapToInt(ChainPlotData.Trace::burnIn)
                .max()
                .orElseThrow();
        return new Row(
                name, TraceChart.of(traces, label, colors, HEIGHT).finish(WIDE_MARGIN), traces.rows(), burnIn, others);
    }

    private Plot densities(String name, List<Label> label) {
        Density1D whole = analysis.density(name);
        List<double[]> curves = data.densities(name, colors.indices());
        double highest = curves.stream().flatMapToDouble(Arrays::stream).max().orElse(0) / whole.peak();
        Chart chart = new Chart(
                new AxisScale(
                        name,
                        label,
                        AxisRange.of(analysis, name, List.of(0.99)),
                        false,
                        whole.axis().kind() == GridAxis.Kind.INTEGER),
                Chart.scale("Density", 0, 1.08 * Math.max(1, Math.min(3, highest))),
                SMALL_WIDTH,
                HEIGHT);
        for (int k = 0; k < curves.size(); k++) {
            double[] values = curves.get(k);
            List<Coordinate> points = IntStream.range(0, values.length)
                    .mapToObj(i -> chart.coordinates().point(whole.axis().point(i), values[i] / whole.peak()))
                    .toList();
            chart.add(PaintedShape.line(
                    SmoothPath.withGaps(points), colors.ofIndex(colors.indices().get(k)), LINE));
        }
        return chart.finish(MARGIN);
    }

    private Plot ranks(String name) {
        List<double[]> shares = data.ranks(name);
        double highest = colors.indices().stream()
                .flatMapToDouble(index -> Arrays.stream(shares.get(index)))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        Chart chart = new Chart(
                Chart.scale("Rank (%)", 0, 100),
                Chart.scale("Share", 0, Math.max(2, 1.05 * highest)),
                SMALL_WIDTH,
                HEIGHT);
        chart.guide(1);
        for (int index : colors.indices()) {
            double[] bins = shares.get(index);
            Path2D steps = chart.line(
                    0, 2 * bins.length, k -> 100.0 * Math.floorDiv(k + 1, 2) / bins.length, k -> bins[k / 2]);
            chart.add(PaintedShape.line(steps, colors.ofIndex(index), LINE));
        }
        return chart.finish(MARGIN);
    }

    private Plot autocorrelations(String name) {
        List<Autocorrelation> curves = data.autocorrelations(name, colors.indices());
        double reach = curves.stream()
                .mapToDouble(curve -> curve.stepsPerLag() * (curve.values().length - 1))
                .max()
                .orElse(0);
        double lowest = curves.stream()
                .flatMapToDouble(curve -> Arrays.stream(curve.values()))
                .min()
                .orElse(0);
        Chart chart = new Chart(
                Chart.scale(analysis.stepWeight().whole() ? "Lag (steps)" : "Lag (rows)", 0, Math.max(2, reach)),
                Chart.scale("Autocorrelation", Math.min(-0.2, lowest - 0.05), 1.05),
                SMALL_WIDTH,
                HEIGHT);
        chart.guide(0);
        for (int k = 0; k < curves.size(); k++) {
            Autocorrelation curve = curves.get(k);
            Path2D line =
                    chart.line(0, curve.values().length, lag -> lag * curve.stepsPerLag(), lag -> curve.values()[lag]);
            chart.add(PaintedShape.line(line, colors.ofIndex(colors.indices().get(k)), LINE));
        }
        return chart.finish(MARGIN + GAP);
    }

    /**
     * Returns the plot of R−1 against the length of the chains, if they have an R−1. For other samples it shows the
     * weight of each row.
     */
    public Optional<Plot> ofWholeRun() {
        return analysis.isChain() ? rMinus1Plot() : Optional.of(weights());
    }

    private Optional<Plot> rMinus1Plot() {
        List<Map.Entry<Double, Double>> points = data.rMinus1ByLength().entrySet().stream()
                .filter(point -> point.getValue() > 0)
                .toList();
        if (points.size() < 2) {
            return Optional.empty();
        }
        IntToDoubleFunction across = k -> Math.log10(points.get(k).getKey());
        IntToDoubleFunction up = k -> Math.log10(points.get(k).getValue());
        double limit = analysis.convergence().rMinus1Limit();
        double threshold = Math.log10(Double.isFinite(limit) ? limit : GelmanRubin.CONVERGED);
        AxisRange rMinus1Range = IntStream.range(0, points.size())
                .mapToObj(k -> new AxisRange(up.applyAsDouble(k), up.applyAsDouble(k)))
                .reduce(new AxisRange(threshold - 0.2, threshold + 0.2), AxisRange::union);
        AxisRange lengths = new AxisRange(across.applyAsDouble(0), across.applyAsDouble(points.size() - 1));
        Chart chart = new Chart(
                new AxisScale("", Labels.pieces("Rows in a chain, after burn-in"), lengths.widened(0.05), true, false),
                new AxisScale("", Labels.pieces("$R-1$"), rMinus1Range.widened(0.08), true, false),
                1.8 * SMALL_WIDTH,
                HEIGHT);
        if (Double.isFinite(limit)) {
            chart.guide(threshold);
        }
        Color color = Color.decode(FigureSpec.PALETTE.get(0));
        chart.add(PaintedShape.line(chart.line(0, points.size(), across, up), color, 1.1));
        for (int k = 0; k < points.size(); k++) {
            Coordinate at = chart.coordinates().point(across.applyAsDouble(k), up.applyAsDouble(k));
            chart.add(PaintedShape.fill(new Ellipse2D.Double(at.x - 1.7, at.y - 1.7, 3.4, 3.4), color));
        }
        return Optional.of(chart.finish(WIDE_MARGIN));
    }

    private Plot weights() {
        double[] weights = analysis.samples().weights();
        double mean = Arrays.stream(weights).average().orElseThrow();
        double[] ones = DoubleStream.generate(() -> 1).limit(weights.length).toArray();
        WeightedValues relative = WeightedValues.of(
                Arrays.stream(weights).map(weight -> weight / mean).toArray(), ones);
        TraceEnvelope envelope =
                TraceEnvelope.of(relative, 0, weights.length, (weights.length - 1) / TraceChart.COLUMNS + 1);
        ChainPlotData.Traces traces = new ChainPlotData.Traces(
                List.of(new ChainPlotData.Trace(analysis.chains().get(0).number(), 0, envelope)),
                weights.length,
                new double[] {relative.min(), relative.max()},
                List.of());
        return TraceChart.of(traces, Labels.pieces("Weight / mean"), colors, HEIGHT)
                .finish(WIDE_MARGIN);
    }

    /** Returns all the plots on one page, for a file. */
    public Drawing page(List<String> names) {
        if (names.size() > MAX_PARAMETERS) {
            throw new BadInputException("Convergence plots show at most " + MAX_PARAMETERS + " parameters");
        }
        Glyphs headline = Typesetter.title(verdict.headline()).scaled(Chart.SIZES.font() + 2);
        DrawingSheet title = new DrawingSheet();
        title.write(PlacedText.at(headline, 2, headline.size(), 0));
        List<List<Drawing>> lines =
                new ArrayList<>(List.of(List.of(title.drawing(headline.width() + 2, headline.size() + 2))));
        List<Drawing> first = new ArrayList<>();
        if (analysis.isChain()) {
            lines.add(List.of(legend()));
            logPosteriorRow().ifPresent(row -> first.add(row.trace().drawing()));
        }
        ofWholeRun().ifPresent(plot -> first.add(plot.drawing()));
        energy().ifPresent(first::add);
        lines.add(first);
        NestedRuns.deadPoints(analysis).map(NestedChart::of).ifPresent(lines::add);
        if (analysis.isChain()) {
            lines.addAll(ParallelTasks.map(names, this::row).stream()
                    .map(row -> Stream.concat(Stream.of(row.trace()), row.others().stream())
                            .map(Plot::drawing)
                            .toList())
                    .toList());
        }
        return Drawing.inLines(lines, GAP);
    }
}
