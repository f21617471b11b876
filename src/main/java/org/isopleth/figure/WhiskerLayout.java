package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.LineBreaker;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Typesetter;
import org.isopleth.figure.axis.AxisLabels;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.AxisTicks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.figure.panel.CurvePanel;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.LimitTitles;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.figure.panel.Series;
import org.isopleth.figure.panel.WhiskerPanel;
import org.isopleth.spec.FigureOptions;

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
    public List<String> captions() {
        List<Double> levels = content.open().spec().levels();
        String numbers = content.options().get(FigureOptions.TITLES) && levels.size() > 1
                ? "; numbers at " + Numbers.percent(levels.get(0), 6)
                : "";
        boolean dotted = content.results().stream()
                .anyMatch(run -> content.scales().stream().anyMatch(scale -> WhiskerPanel.isOpen(run, scale)));
        String medians = LimitTitles.anyMedianInstead(content) ? "; diamond: median" : "";
        return List.of("Bars: " + LimitTitles.kindOf(content, levels) + medians + numbers
                + (dotted ? "; dotted: no limit" : ""));
    }

    @Override
    public PanelArrangement arrange(double side, FigureSizes sizes) {
        List<Series> runs = content.results();
        boolean numbered = content.options().get(FigureOptions.TITLES);
        double longest = sizes.width().map(width -> 0.32 * width).orElse(13 * sizes.font());
        List<Glyphs> names = runs.stream()
                .map(run -> LineBreaker.fit(Typesetter.title(run.title()).scaled(0.9 * sizes.font()), longest, 2, 1))
                .toList();
        double pitch = Math.max(
                (numbered ? 2.4 : 1.6) * sizes.font(),
                names.stream().mapToDouble(Glyphs::height).max().orElseThrow() + 0.6 * sizes.font());
        double height = pitch * (runs.size() + 0.5);
        List<AxisScale> scales = content.scales().stream()
                .map(scale -> WhiskerPanel.fitted(content, scale))
                .toList();
        List<AxisTicks> allTicks = AxisTicks.across(scales, side, sizes.tickFont());
        PanelArrangement figure = new PanelArrangement(sizes);
        for (List<AxisScale> inRow : FigureLayout.rows(scales, columns())) {
            PanelArrangement row = new PanelArrangement(sizes);
            List<AxisLabels.Edge> foot = new ArrayList<>();
            for (AxisScale scale : inRow) {
                Rectangle2D box = new Rectangle2D.Double(foot.size() * side, 0, side, height);
                AxisTicks axisTicks = allTicks.get(scales.indexOf(scale));
                WhiskerPanel panel = new WhiskerPanel(
                        content,
                        new PanelCoordinates(scale, CurvePanel.yScale(content, scale), side, height),
                        pitch,
                        sizes);
                row.add(new PanelSlot(box, List.of(scale), panel::contents), axisTicks);
                if (numbered) {
                    panel.numbers().forEach(text -> row.sheet().write(text.moved(box.getX(), 0)));
                }
                foot.add(new AxisLabels.Edge(axisTicks, box));
            }
            for (int line = 0; line < runs.size(); line++) {
                row.sheet()
                        .write(PlacedText.beside(
                                names.get(line), -sizes.scaled(6), WhiskerPanel.middleOf(line, pitch), 1));
            }
            row.margins().below(foot);
            figure.addBelow(row);
        }
        return figure;
    }
}
