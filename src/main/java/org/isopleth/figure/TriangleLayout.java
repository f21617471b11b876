package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.figure.axis.AxisLabels;
import org.isopleth.figure.axis.AxisTicks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.CurvePanel;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.LimitTitles;
import org.isopleth.figure.panel.PairPanel;
import org.isopleth.figure.panel.Series;
import org.isopleth.spec.DatasetOptions;

/**
 * The layout of a triangle plot: each pair of parameters below a diagonal of 1D panels, and above it too if a dataset
 * belongs there.
 */
record TriangleLayout(FigureContent content) implements FigureLayout {

    @Override
    public double panelsAcross() {
        return content.scales().size();
    }

    @Override
    public Legend.Symbol legendSymbol() {
        return Legend.Symbol.CONTOURS;
    }

    @Override
    public List<String> captions() {
        return LimitTitles.captions(content);
    }

    @Override
    public PanelArrangement arrange(double side, FigureSizes sizes) {
        List<AxisTicks> axisTicks = AxisTicks.across(content.scales(), side, sizes.tickFont());
        List<Series> lower = inRole(DatasetOptions.Role.MAIN);
        List<Series> upper = inRole(DatasetOptions.Role.UPPER);
        int last = axisTicks.size() - 1;
        PanelArrangement figure = new PanelArrangement(sizes);
        for (int row = 0; row <= last; row++) {
            for (int column = 0; column <= (upper.isEmpty() ? row : last); column++) {
                Rectangle2D box = box(row, column, side);
                AxisTicks across = axisTicks.get(column);
                if (row == column) {
                    figure.add(CurvePanel.slot(content, across.scale(), box, sizes), across);
                } else {
                    AxisTicks up = axisTicks.get(row);
                    figure.add(
                            PairPanel.slot(
                                    content,
                                    row > column ? lower : upper,
                                    List.of(across.scale(), up.scale()),
                                    box,
                                    sizes),
                            across,
                            up);
                }
            }
        }
        figure.margins()
                .below(IntStream.rangeClosed(0, last)
                        .mapToObj(k -> new AxisLabels.Edge(axisTicks.get(k), box(last, k, side)))
                        .toList());
        figure.margins()
                .left(IntStream.rangeClosed(1, last)
                        .mapToObj(k -> new AxisLabels.Edge(axisTicks.get(k), box(k, 0, side)))
                        .toList());
        if (!upper.isEmpty()) {
            figure.margins()
                    .right(IntStream.range(0, last)
                            .mapToObj(k -> new AxisLabels.Edge(axisTicks.get(k), box(k, last, side)))
                            .toList());
        }
        LimitTitles titles = new LimitTitles(content, sizes, side, upper.isEmpty());
        for (int k = 0; k <= last; k++) {
            titles.write(figure.sheet(), axisTicks.get(k).scale(), box(upper.isEmpty() ? k : 0, k, side));
        }
        return figure;
    }

    private List<Series> inRole(DatasetOptions.Role role) {
        return content.series().stream().filter(run -> run.role() == role).toList();
    }

    private static Rectangle2D box(int row, int column, double side) {
        return new Rectangle2D.Double(column * side, row * side, side, side);
    }
}
