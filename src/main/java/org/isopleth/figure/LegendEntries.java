package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.Target;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.interval.FunctionPanel;
import org.isopleth.figure.panel.BrushPainter;
import org.isopleth.figure.panel.BrushedSamples;
import org.isopleth.figure.panel.DivergencePainter;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.MarkSymbols;
import org.isopleth.figure.panel.NoiseBandPainter;
import org.isopleth.figure.panel.PublishedMarks;
import org.isopleth.figure.panel.ScatterPainter;
import org.isopleth.figure.panel.Series;
import org.isopleth.samples.BestFit;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.Mark;
import org.locationtech.jts.geom.Coordinate;

/** Collects what a figure's legend lists: its datasets, its labelled marks, and any other symbol in its panels. */
record LegendEntries(FigureContent content, FigureLayout layout, FigureSizes sizes) {
    Legend legend() {
        List<Legend.Entry> entries = new ArrayList<>(ofDatasets());
        entries.addAll(layout.ownEntries(sizes));
        if (kind().hasFlatAxes()) {
            entries.addAll(ofSelections());
            entries.addAll(ofMarks());
            entries.addAll(ofFits());
        }
        List<String> captions = content.options().get(FigureOptions.HIDE_NOTE)
                ? List.of()
                : Stream.concat(layout.captions().stream(), bandsCaption().stream())
                        .toList();
        return new Legend(entries, captions, content.options(), sizes);
    }

    private FigureKind kind() {
        return content.open().spec().kind();
    }

    private List<Series> runs() {
        return kind().hasCurves() ? content.series() : content.results();
    }

    /** A run that is the figure's only one is listed only if it has a label. */
    private List<Legend.Entry> ofDatasets() {
        List<Series> runs = runs();
        boolean isOneOfMany = runs.size() > 1
                || content.series().size() < content.open().datasets().size();
        if (layout.legendSymbol() == Legend.Symbol.NONE
                || !(isOneOfMany || runs.get(0).options().has(DatasetOptions.LABEL))) {
            return List.of();
        }
        return runs.stream()
                .filter(run -> !run.options().get(DatasetOptions.HIDE_IN_LEGEND))
                .filter(run -> layout.legendSymbol() != Legend.Symbol.POINTS
                        || run.plotted().sampled().isPresent())
                .filter(run -> layout.draws(content, run))
                .map(run -> new Legend.Entry(
                        isStripe(run)
                                ? PublishedMarks.titleOf(run, content.open().parameters())
                                : run.title(),
                        run.textColor(),
                        Optional.of(Target.of(Target.Kind.DATASET, run.index())),
                        box -> symbol(run, box)))
                .toList();
    }

    private List<Legend.Entry> ofSelections() {
        List<Legend.Entry> entries = new ArrayList<>();
        for (BrushedSamples brushed : content.brushed()) {
            Color color = ColorMap.faded(BrushPainter.colorOf(content, content.seriesOf(brushed.dataset())), 0.7);
            entries.add(new Legend.Entry(
                    "Selected: " + brushed.selection().probabilityInWords(),
                    box -> List.of(PaintedShape.line(
                            new Line2D.Double(
                                    box.getCenterX(), box.getCenterY(), box.getCenterX() + 0.02, box.getCenterY()),
                            color,
                            sizes.scaled(5)))));
        }
        for (Series run : DivergencePainter.shownIn(content)) {
            entries.add(new Legend.Entry(
                    Numbers.count(DivergencePainter.count(run), "divergence")
                            + (runs().size() > 1 ? " in " + run.title() : ""),
                    box -> DivergencePainter.dots(
                            List.of(centre(box)), DivergencePainter.colorOf(content, run), sizes.scaled(4))));
        }
        return entries;
    }

    private List<Legend.Entry> ofMarks() {
        List<Legend.Entry> entries = new ArrayList<>();
        for (int index = 0; index < content.marks().size(); index++) {
            Mark mark = content.marks().get(index);
            if (mark.options().has(DatasetOptions.LABEL) && !mark.isLabelledInPanel() && isDrawn(mark)) {
                entries.add(new Legend.Entry(
                        mark.options().get(DatasetOptions.LABEL),
                        Color.decode(mark.color()),
                        Optional.of(Target.of(Target.Kind.MARK_ENTRY, index)),
                        box -> symbol(mark, box)));
            }
        }
        return entries;
    }

    private List<Legend.Entry> ofFits() {
        List<Legend.Entry> entries = new ArrayList<>();
        if (content.options().get(FigureOptions.MEAN_LIKELIHOOD) && kind().hasCurves()) {
            entries.add(new Legend.Entry(
                    "Mean likelihood",
                    box -> List.of(PaintedShape.line(through(box), Color.DARK_GRAY, sizes.scaled(1.1), Dash.DOTTED))));
        }
        List<BestFit.Origin> origins = content.results().stream()
                .flatMap(run -> run.posterior().bestFit().stream())
                .map(BestFit::origin)
                .distinct()
                .toList();
        if (content.options().get(FigureOptions.BEST_FIT) && !origins.isEmpty()) {
            String title = !origins.contains(BestFit.Origin.BEST_SAMPLE)
                    ? "Best fit"
                    : origins.size() == 1 ? "Best sample" : "Best fit or best sample";
            entries.add(new Legend.Entry(title, box -> MarkSymbols.cross(centre(box), Color.DARK_GRAY, sizes)));
        }
        return entries;
    }

    private Optional<String> bandsCaption() {
        return Optional.of("Bands: $\\pm 1\\sigma$ sampling noise")
                .filter(unused -> NoiseBandPainter.areShown(content) && kind().hasDensities());
    }

    private boolean isDrawn(Mark mark) {
        long shown = content.scales().stream()
                .map(AxisScale::name)
                .filter(mark.parameters()::contains)
                .count();
        boolean needsPair = mark.type() == Mark.Type.FORMULA
                || (mark.type() == Mark.Type.REGION && mark.parameters().size() > 1)
                || (mark.type() == Mark.Type.POINT && kind().hasContours() && !kind().hasCurves());
        boolean inRow =
                kind().hasSharedAxis() && content.open().parameters().stream().anyMatch(mark.at()::containsKey);
        return needsPair ? shown > 1 && (kind().hasPairs() || kind().hasFunction()) : shown > 0 || inRow;
    }

    /** Returns whether the dataset is of published values that are drawn across densities. */
    private boolean isStripe(Series run) {
        return run.isPublished() && kind().hasDensities();
    }

    private List<PaintedShape> symbol(Series run, Rectangle2D box) {
        if (kind().hasFunction()) {
            return FunctionPanel.symbol(run, box, sizes);
        }
        if (isStripe(run)) {
            return symbol(
                    PublishedMarks.regionsOf(run, content.open().parameters()).get(0), box);
        }
        List<PaintedShape> shapes = new ArrayList<>(plainSymbol(run, layout.legendSymbol(), box));
        if (run.options().has(DatasetOptions.HATCH) && kind().hasDensities()) {
            boolean isLine = shapes.size() == 1;
            shapes.removeIf(shape -> isLine);
            shapes.addAll(run.hatching(box, box, sizes));
            shapes.add(run.line(box, isLine ? 1 : 0.46, sizes));
        }
        return shapes;
    }

    private List<PaintedShape> plainSymbol(Series run, Legend.Symbol symbolKind, Rectangle2D box) {
        if (symbolKind == Legend.Symbol.CURVES
                || run.role() == DatasetOptions.Role.PRIOR
                || (symbolKind == Legend.Symbol.CONTOURS && run.style() == FigureOptions.Style.LINES)) {
            return List.of(run.line(through(box), 1.15, sizes));
        }
        if (symbolKind == Legend.Symbol.POINTS || run.style().hasPoints()) {
            List<ScatterPainter.Dot> dots = DoubleStream.of(0.1, 0.5, 0.9)
                    .mapToObj(at -> new ScatterPainter.Dot(box.getX() + at * box.getWidth(), box.getCenterY(), at, run))
                    .toList();
            List<PaintedShape> points = ScatterPainter.shapes(content, dots, 0.4 * box.getHeight());
            if (!content.open().spec().kind().hasCurves()) {
                return points;
            }
            // The run's curves and titles have its own colour, so a line of that colour is added.
            Line2D foot = new Line2D.Double(box.getMinX(), box.getMaxY(), box.getMaxX(), box.getMaxY());
            List<PaintedShape> shapes = new ArrayList<>(List.of(run.line(foot, 1.15, sizes)));
            points.forEach(dot -> shapes.add(dot.moved(0, -0.15 * box.getHeight())));
            return shapes;
        }
        return List.of(PaintedShape.fill(box, run.shade(run.levels().size() - 1, 1)), run.line(box, 0.46, sizes));
    }

    private List<PaintedShape> symbol(Mark mark, Rectangle2D box) {
        Rectangle2D middle = new Rectangle2D.Double(
                box.getX() + box.getWidth() / 4, box.getY(), box.getWidth() / 2, box.getHeight());
        return switch (mark.type()) {
            case MARKER, FORMULA -> List.of(MarkSymbols.line(through(box), mark, sizes));
            case POINT -> MarkSymbols.point(centre(box), mark, sizes);
            case BAND ->
                Stream.of(box, middle)
                        .flatMap(part -> MarkSymbols.shading(part, box, mark, sizes).stream())
                        .toList();
            case REGION -> MarkSymbols.shading(box, box, mark, sizes);
            case TEXT, ARROW -> List.of();
        };
    }

    private static Line2D through(Rectangle2D box) {
        return new Line2D.Double(box.getMinX() + 0.5, box.getCenterY(), box.getMaxX(), box.getCenterY());
    }

    private static Coordinate centre(Rectangle2D box) {
        return new Coordinate(box.getCenterX(), box.getCenterY());
    }
}
