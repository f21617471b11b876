package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.PlacedText;
import org.isopleth.figure.axis.AxisLabels;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.AxisTicks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.figure.axis.TickMarks;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.LimitTitles;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.figure.panel.Series;
import org.isopleth.figure.panel.WhiskerPanel;
import org.isopleth.spec.FigureOptions;
import org.jfree.chart.ui.RectangleEdge;

/** The layout of a whisker plot: a line for each run, and a panel for each parameter. */
record WhiskerLayout(FigureContent content) implements FigureLayout {

    private int columns() {
        int count = content.scales().size();
        int rows = (count + 3) / 4;
        return FigureLayout.columns(content, (count + rows - 1) / rows);
    }

    @Override
    public double panelsAcross() {
        return columns() + 0.6;
    }

    @Override
    public Legend.Symbol legendSymbol() {
        return Legend.Symbol.NONE;
    }

    @Override
    public boolean draws(FigureContent figure, Series run) {
        return figure.axesOf(run) > 0;
    }

    @Override
    public List<String> captions() {
        return captions(content, content.scales().stream().map(AxisScale::name).toList());
    }

    /** Returns the lines that say what the whiskers of these parameters are. */
    static List<String> captions(FigureContent content, List<String> names) {
        List<Double> levels = content.open().spec().levels();
        String first = Numbers.percent(levels.get(0), 6);
        List<Series> published =
                content.results().stream().filter(Series::isPublished).toList();
        boolean anyMarked = published.stream()
                .flatMap(run -> names.stream().flatMap(name -> run.published(name).stream()))
                .anyMatch(value -> value.placeAmong(levels.subList(0, 1)).isEmpty());
        String asPublished = "as published, at " + first + (anyMarked ? " unless marked" : "");
        if (published.size() == content.results().size()) {
            return List.of("Bars: " + asPublished);
        }
        String numbers =
                content.options().get(FigureOptions.TITLES) && levels.size() > 1 ? "; numbers at " + first : "";
        boolean dotted = content.results().stream()
                .anyMatch(run -> names.stream().anyMatch(name -> WhiskerPanel.isOpen(run, name)));
        String medians = LimitTitles.anyMedianInstead(content, names) ? "; diamond: median" : "";
        String ofRuns = "Bars: " + LimitTitles.kindOf(content, levels) + medians + numbers
                + (dotted ? "; dotted: no limit" : "");
        return published.isEmpty() ? List.of(ofRuns) : List.of(ofRuns, "Bars with caps: " + asPublished);
    }

    @Override
    public PanelArrangement arrange(double side, FigureSizes sizes) {
        List<AxisScale> scales = content.scales().stream()
                .map(scale -> WhiskerPanel.fitted(content, scale))
                .toList();
        boolean numbered = content.results().stream()
                .anyMatch(
                        run -> scales.stream().anyMatch(scale -> WhiskerPanel.isNumbered(content, run, scale.name())));
        // A list of one parameter has its numbers in a column, where they are easier to compare.
        boolean beside = scales.size() == 1 && WhiskerRows.isList(content);
        List<List<AxisScale>> inRows = FigureLayout.rows(scales, columns());
        var rows = new WhiskerRows(content, sizes, numbered && !beside, inRows.size() > 1 ? 0 : sizes.rowHeight(1, 0));
        List<AxisTicks> allTicks = AxisTicks.across(scales, side, sizes.tickFont());
        PanelArrangement figure = new PanelArrangement(sizes);
        for (List<AxisScale> inRow : inRows) {
            PanelArrangement row = new PanelArrangement(sizes);
            List<AxisLabels.Edge> foot = new ArrayList<>();
            for (AxisScale scale : inRow) {
                Rectangle2D box = new Rectangle2D.Double(foot.size() * side, 0, side, rows.height());
                AxisTicks axisTicks = allTicks.get(scales.indexOf(scale));
                var up = new AxisScale("", List.of(), new AxisRange(0, 1), false, false);
                var panel = new WhiskerPanel(content, new PanelCoordinates(scale, up, side, rows.height()), sizes);
                row.add(
                        new PanelSlot(box, List.of(scale), () -> panel.contents(rows.lines(), rows.rules())),
                        axisTicks);
                if (beside) {
                    TickMarks.draw(row.sheet(), axisTicks, box, sizes, RectangleEdge.TOP);
                    rows.lines()
                            .forEach(line -> WhiskerPanel.numberOf(content, line.run(), scale.name(), sizes)
                                    .ifPresent(text -> row.sheet()
                                            .write(PlacedText.beside(text, side + sizes.scaled(6), line.y(), 0))));
                } else {
                    panel.numbers(rows.lines()).forEach(text -> row.sheet().write(text.moved(box.getX(), 0)));
                }
                foot.add(new AxisLabels.Edge(axisTicks, box));
            }
            row.sheet().place(rows.names(), 0, 0);
            row.margins().below(foot);
            figure.addBelow(row);
        }
        return figure;
    }
}
