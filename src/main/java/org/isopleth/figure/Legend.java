package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.LineBreaker;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Typesetter;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.BrushPainter;
import org.isopleth.figure.panel.BrushedSamples;
import org.isopleth.figure.panel.DivergencePainter;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.MarkSymbols;
import org.isopleth.figure.panel.NoiseBandPainter;
import org.isopleth.figure.panel.ScatterPainter;
import org.isopleth.figure.panel.Series;
import org.isopleth.samples.BestFit;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.Mark;
import org.locationtech.jts.geom.Coordinate;

/** The legend: a symbol and a title for each dataset and each labelled mark, and then any captions. It has no frame. */
public final class Legend {
    /** These lengths are in ems. */
    private static final double SYMBOL_WIDTH = 1.7;

    private static final double TEXT_START = 2.3;
    private static final double LINE_HEIGHT = 1.45;
    private static final double COLUMN_GAP = 1.4;

    private final FigureSizes sizes;
    private final List<Entry> entries = new ArrayList<>();
    private final List<String> captions;

    /** The kind of symbol that stands for a dataset. */
    public enum Symbol {
        CONTOURS,
        CURVES,
        POINTS,
        NONE
    }

    private record Entry(String title, Function<Rectangle2D, List<PaintedShape>> symbol) {}

    Legend(FigureContent content, FigureLayout layout, FigureSizes sizes) {
        this.sizes = sizes;
        captions = content.options().get(FigureOptions.HIDE_NOTE)
                ? List.of()
                : Stream.concat(layout.captions().stream(), bandsCaption(content).stream())
                        .toList();
        FigureKind kind = content.open().spec().kind();
        List<Series> runs = kind.hasCurves() ? content.series() : content.results();
        if (layout.legendSymbol() != Symbol.NONE
                && (runs.size() > 1 || runs.get(0).options().has(DatasetOptions.LABEL))) {
            runs.stream()
                    .filter(run -> layout.legendSymbol() != Symbol.POINTS
                            || run.plotted().sampled().isPresent())
                    .filter(run -> content.axesOf(run) >= (kind.hasCurves() ? 1 : 2))
                    .forEach(run -> entries.add(
                            new Entry(run.title(), box -> symbol(content, run, layout.legendSymbol(), box))));
        }
        if (!kind.hasFlatAxes()) {
            return;
        }
        for (BrushedSamples brushed : content.brushed()) {
            Color color = ColorMap.faded(BrushPainter.colorOf(content, content.seriesOf(brushed.dataset())), 0.7);
            entries.add(new Entry(
                    "Selected: " + brushed.selection().probabilityInWords(),
                    box -> List.of(PaintedShape.line(
                            new Line2D.Double(
                                    box.getCenterX(), box.getCenterY(), box.getCenterX() + 0.02, box.getCenterY()),
                            color,
                            sizes.scaled(5)))));
        }
        for (Series run : DivergencePainter.shownIn(content)) {
            entries.add(new Entry(
                    Numbers.count(DivergencePainter.count(run), "divergence")
                            + (runs.size() > 1 ? " in " + run.title() : ""),
                    box -> DivergencePainter.dots(
                            List.of(centre(box)), DivergencePainter.colorOf(content, run), sizes.scaled(4))));
        }
        for (Mark mark : content.marks()) {
            mark.options()
                    .find(DatasetOptions.LABEL)
                    .filter(label -> isDrawn(content, mark))
                    .ifPresent(label -> entries.add(new Entry(label, box -> symbol(mark, box))));
        }
        if (content.options().get(FigureOptions.MEAN_LIKELIHOOD) && kind.hasCurves()) {
            entries.add(new Entry(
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
            entries.add(new Entry(title, box -> MarkSymbols.cross(centre(box), Color.DARK_GRAY, sizes)));
        }
    }

    private static Optional<String> bandsCaption(FigureContent content) {
        FigureKind kind = content.open().spec().kind();
        return Optional.of("Bands: $\\pm 1\\sigma$ sampling noise")
                .filter(unused -> NoiseBandPainter.areShown(content) && kind.hasDensities());
    }

    private static boolean isDrawn(FigureContent content, Mark mark) {
        long shown = content.scales().stream()
                .map(AxisScale::name)
                .filter(mark.parameters()::contains)
                .count();
        FigureKind kind = content.open().spec().kind();
        boolean needsPair = mark.type() == Mark.Type.FORMULA
                || (mark.type() == Mark.Type.POINT && kind.hasContours() && !kind.hasCurves());
        return needsPair ? shown > 1 && kind.hasPairs() : shown > 0;
    }

    boolean isEmpty() {
        return entries.isEmpty() && captions.isEmpty();
    }

    /** Lays the legend out in one column, with long titles broken to the width. */
    DrawingSheet column(double width) {
        return grid(1, width);
    }

    /** Lays the legend out in as few rows as the width allows. */
    DrawingSheet rows(double width) {
        for (int rows = 1; rows < entries.size(); rows++) {
            int columns = (entries.size() + rows - 1) / rows;
            if (entries(columns, Double.POSITIVE_INFINITY).bounds().getWidth() <= width) {
                return grid(columns, width);
            }
        }
        return column(width);
    }

    private DrawingSheet grid(int columns, double width) {
        DrawingSheet sheet = entries(columns, width);
        for (String caption : captions) {
            Glyphs text = LineBreaker.fit(Typesetter.title(caption).scaled(0.85 * sizes.legendFont()), width, 3, 0);
            sheet.write(PlacedText.at(text, 0, sheet.bounds().getMaxY() + 0.55 * text.size() + text.ascent(), 0));
        }
        return sheet;
    }

    private DrawingSheet entries(int columns, double width) {
        double em = sizes.legendFont();
        int rows = (entries.size() + columns - 1) / columns;
        DrawingSheet sheet = new DrawingSheet();
        double left = 0;
        double top = 0;
        for (int index = 0; index < entries.size(); index++) {
            if (index > 0 && index % rows == 0) {
                left = sheet.bounds().getMaxX() + COLUMN_GAP * em;
                top = 0;
            }
            Glyphs title = LineBreaker.fit(
                    Typesetter.title(entries.get(index).title).scaled(em), Math.max(em, width - TEXT_START * em), 3, 0);
            double baseline = top + Math.max(em, title.ascent() + 0.05 * em);
            Rectangle2D box = new Rectangle2D.Double(left, baseline - 0.72 * em, SYMBOL_WIDTH * em, 0.84 * em);
            entries.get(index).symbol.apply(box).forEach(sheet::add);
            sheet.reserve(box);
            sheet.write(PlacedText.at(title, left + TEXT_START * em, baseline, 0));
            top = baseline + Math.max((LINE_HEIGHT - 1) * em, title.descent() + 0.15 * em);
        }
        return sheet;
    }

    private List<PaintedShape> symbol(FigureContent content, Series run, Symbol symbolKind, Rectangle2D box) {
        if (symbolKind == Symbol.CURVES
                || run.role() == DatasetOptions.Role.PRIOR
                || (symbolKind == Symbol.CONTOURS && run.style() == FigureOptions.Style.LINES)) {
            return List.of(run.line(through(box), 1.15, sizes));
        }
        if (symbolKind == Symbol.POINTS || run.style().hasPoints()) {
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
        return switch (mark.type()) {
            case MARKER, FORMULA -> List.of(MarkSymbols.line(through(box), mark, sizes));
            case TEXT, ARROW, REGION -> List.of();
            case POINT -> MarkSymbols.star(centre(box), mark, sizes);
            case BAND ->
                List.of(
                        MarkSymbols.band(box, mark),
                        MarkSymbols.band(
                                new Rectangle2D.Double(
                                        box.getX() + box.getWidth() / 4,
                                        box.getY(),
                                        box.getWidth() / 2,
                                        box.getHeight()),
                                mark));
        };
    }

    private static Line2D through(Rectangle2D box) {
        return new Line2D.Double(box.getMinX() + 0.5, box.getCenterY(), box.getMaxX(), box.getCenterY());
    }

    private static Coordinate centre(Rectangle2D box) {
        return new Coordinate(box.getCenterX(), box.getCenterY());
    }
}
