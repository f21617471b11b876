package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.figure.axis.AxisLabels;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.AxisTicks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.PairPanel;
import org.isopleth.figure.panel.Series;
import org.isopleth.spec.FigureOptions;

/** The layout of 2D panels in a rectangle: some parameters along x against others along y. */
record RectangleLayout(FigureContent content, List<AxisScale> columns, List<AxisScale> rows) implements FigureLayout {

    /** Makes the layout. If the spec names no rows, the last parameter is the only row. */
    static RectangleLayout of(FigureContent content) {
        List<AxisScale> all = content.scales();
        List<AxisScale> rows = content.open().rows().stream()
                .flatMap(name -> all.stream().filter(scale -> scale.name().equals(name)))
                .toList();
        List<AxisScale> up = rows.isEmpty() ? all.subList(all.size() - 1, all.size()) : rows;
        List<AxisScale> across =
                all.stream().filter(scale -> !up.contains(scale)).toList();
        if (across.isEmpty()) {
            throw new BadInputException("This figure needs a parameter for the horizontal axis, besides "
                    + up.stream().map(AxisScale::name).collect(Collectors.joining(", ")) + ". Choose another.");
        }
        return new RectangleLayout(content, across, up);
    }

    @Override
    public double panelsAcross() {
        return columns.size();
    }

    @Override
    public Legend.Symbol legendSymbol() {
        return Legend.Symbol.CONTOURS;
    }

    @Override
    public boolean draws(FigureContent figure, Series run) {
        Predicate<AxisScale> has = scale -> run.posterior().has(scale.name());
        return run.isPublished()
                ? figure.axesOf(run) > 0
                : columns.stream().anyMatch(has) && rows.stream().anyMatch(has);
    }

    @Override
    public PanelArrangement arrange(double side, FigureSizes sizes) {
        double height = sizes.rowHeight(
                rows.size(), side * content.options().find(FigureOptions.ASPECT).orElse(columns.size() == 1 ? 0.8 : 1));
        List<AxisTicks> across = AxisTicks.across(columns, side, sizes.tickFont());
        PanelArrangement figure = new PanelArrangement(sizes);
        List<AxisLabels.Edge> left = new ArrayList<>();
        List<AxisLabels.Edge> foot = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            AxisTicks up = AxisTicks.of(rows.get(row), height, sizes.tickFont(), AxisTicks.Orientation.STACKED);
            foot.clear();
            for (AxisTicks axisTicks : across) {
                Rectangle2D box = new Rectangle2D.Double(foot.size() * side, row * height, side, height);
                figure.add(
                        PairPanel.slot(content, content.results(), List.of(axisTicks.scale(), up.scale()), box, sizes),
                        axisTicks,
                        up);
                foot.add(new AxisLabels.Edge(axisTicks, box));
            }
            left.add(new AxisLabels.Edge(up, foot.get(0).panel()));
        }
        figure.margins().below(foot);
        figure.margins().left(left);
        return figure;
    }
}
