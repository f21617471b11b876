package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.LineBreaker;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Target;
import org.isopleth.figure.axis.AxisLabels;
import org.isopleth.figure.axis.AxisTicks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.TickMarks;
import org.isopleth.figure.interval.ForestContent;
import org.isopleth.figure.interval.ForestPanel;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.LimitTitles;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.figure.panel.Series;
import org.isopleth.figure.panel.WhiskerPanel;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.FigureOptions;
import org.jfree.chart.ui.RectangleEdge;

/** The layout of a forest plot: a row for each parameter, in columns that all have the same axis. */
record ForestLayout(FigureContent content, ForestContent forest) implements FigureLayout {
    /** A list is one column up to this height in ems. A longer one has about as many columns as make it square. */
    private static final double TALLEST_COLUMN = 60;

    /** These widths are in ems too. The first is that of a column with its labels, and the second the least that one may have. */
    private static final double COLUMN_WIDTH = 20;

    private static final double NARROWEST_COLUMN = 14;

    /** A column that is taller than this many ems also has numbers at its top. */
    private static final double TALL = 70;

    private boolean hasRidges() {
        return content.options().get(FigureOptions.RIDGES);
    }

    private boolean isNumbered() {
        return forest.runs().stream()
                .anyMatch(run -> forest.names().stream().anyMatch(name -> WhiskerPanel.isNumbered(content, run, name)));
    }

    /** Returns the height of a row in ems, if its label is no taller than usual. */
    private double usualPitch() {
        int runs = forest.runs().size();
        double lanes = runs + (runs > 1 ? 0.5 : 0);
        return Math.max(hasRidges() ? 1.9 : 1.3, lanes * (isNumbered() ? 1.5 : hasRidges() ? 0 : 0.58));
    }

    private int columns() {
        int count = forest.names().size();
        double height = count * usualPitch();
        int usual =
                height <= TALLEST_COLUMN ? 1 : (int) Math.max(2, Math.round(Math.sqrt(height / COLUMN_WIDTH / 1.2)));
        FigureSizes sizes = FigureSizes.of(content.options(), usual);
        int fitting = sizes.width()
                .map(width -> (int) (width / sizes.tickFont() / (NARROWEST_COLUMN * (isNumbered() ? 1.5 : 1))))
                .orElse(usual);
        int columns = Math.min(
                count, content.options().find(FigureOptions.COLUMNS).orElse(Math.max(1, Math.min(usual, fitting))));
        return (count + rowsIn(columns) - 1) / rowsIn(columns);
    }

    private int rowsIn(int columns) {
        return (forest.names().size() + columns - 1) / columns;
    }

    @Override
    public double panelsAcross() {
        return columns();
    }

    @Override
    public Legend.Symbol legendSymbol() {
        return Legend.Symbol.CURVES;
    }

    @Override
    public boolean draws(FigureContent figure, Series run) {
        return forest.runs().stream().anyMatch(drawn -> drawn.index() == run.index());
    }

    @Override
    public List<String> captions() {
        if (!hasRidges()) {
            return WhiskerLayout.captions(content, forest.names());
        }
        List<Double> first = content.open().spec().levels().subList(0, 1);
        return List.of((forest.runs().size() > 1 ? "Bars: " : "Shaded: ") + Numbers.percent(first.get(0), 6) + " limits"
                + (content.options().get(FigureOptions.TITLES)
                        ? "; numbers: " + LimitTitles.kindOf(content, first)
                        : ""));
    }

    @Override
    public PanelArrangement arrange(double side, FigureSizes sizes) {
        int columns = columns();
        int rows = rowsIn(columns);
        double em = sizes.tickFont();
        // With no width given, many columns make the figure larger and do not get narrower.
        double width = sizes.width().isPresent() ? side : Math.max(side, 0.8 * COLUMN_WIDTH * em);
        double longest = sizes.width().map(whole -> 0.35 * whole / columns).orElse(15 * em);
        List<Glyphs> labels = forest.names().stream()
                .map(name -> LineBreaker.fit(
                        sizes.face().of(content.open().labelOf(name)).scaled(em), longest, 2, 1))
                .toList();
        double tallest =
                labels.stream().mapToDouble(ForestLayout::reachOf).max().orElseThrow();
        double top = hasRidges() ? ForestPanel.RIDGE_HEIGHT - 0.8 : 0.3;
        double pitch = Math.max(
                Math.max(usualPitch() * em * (rows < 16 ? 1.25 : 1), 2 * tallest + 0.12 * em),
                sizes.rowHeight(1, 0) / (rows + top + 0.3));
        AxisTicks ticks = AxisTicks.across(List.of(forest.scale()), width, em).get(0);
        var figure = new PanelArrangement(sizes);
        for (int first = 0; first < labels.size(); first += rows) {
            int end = Math.min(labels.size(), first + rows);
            var panel = new ForestPanel(
                    content,
                    forest.runs(),
                    forest.names().subList(first, end),
                    ticks,
                    pitch * (rows + top + 0.3),
                    pitch * top,
                    pitch,
                    sizes);
            PanelArrangement column = column(panel, labels.subList(first, end), sizes);
            double gap = 1.2 * em - column.sheet().bounds().getMinX();
            figure.place(column, first == 0 ? 0 : figure.sheet().bounds().getMaxX() + gap, 0);
        }
        return figure;
    }

    /** Returns how far a label reaches up or down from the middle of its row. */
    private static double reachOf(Glyphs label) {
        Rectangle2D box = PlacedText.beside(label, 0, 0, 1).box(0).getBounds2D();
        return Math.max(-box.getMinY(), box.getMaxY());
    }

    private PanelArrangement column(ForestPanel panel, List<Glyphs> labels, FigureSizes sizes) {
        var column = new PanelArrangement(sizes);
        AxisTicks ticks = panel.ticks();
        var box = new Rectangle2D.Double(0, 0, ticks.length(), panel.height());
        column.add(new PanelSlot(box, List.of(forest.scale()), panel::contents), ticks);
        TickMarks.draw(column.sheet(), ticks, box, sizes, RectangleEdge.TOP);
        column.margins().below(List.of(new AxisLabels.Edge(ticks, box)));
        boolean numbered = isNumbered();
        for (int row = 0; row < labels.size(); row++) {
            String name = panel.names().get(row);
            column.sheet()
                    .write(
                            PlacedText.beside(labels.get(row), -sizes.scaled(4), panel.middleOf(row), 1),
                            Target.of(Target.Kind.AXIS_LABEL, name));
            for (int run = 0; numbered && run < forest.runs().size(); run++) {
                Series series = forest.runs().get(run);
                Optional<Glyphs> number = WhiskerPanel.numberOf(content, series, name, sizes);
                if (number.isPresent()) {
                    column.sheet()
                            .write(PlacedText.beside(
                                            number.get(), box.getMaxX() + sizes.scaled(5), panel.laneOf(row, run), 0)
                                    .colored(forest.runs().size() > 1 ? series.textColor() : Color.BLACK));
                }
            }
        }
        if (box.getHeight() > TALL * sizes.tickFont()
                && !forest.scale().options().get(AxisOptions.HIDE_LABELS)) {
            ticks.numbered()
                    .forEach(tick -> column.sheet()
                            .writeIfClear(
                                    PlacedText.at(
                                            ticks.number(tick, sizes.face()),
                                            ticks.position(tick),
                                            -sizes.scaled(3.5),
                                            0.5),
                                    sizes.scaled(2)));
        }
        return column;
    }
}
