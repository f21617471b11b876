package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.figure.axis.AxisLabels;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.AxisTicks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.CurvePanel;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.LimitTitles;
import org.isopleth.spec.FigureOptions;

/** The layout of 1D panels in a grid. Curves that peak at 1 share a y axis; those of unit area each need their own. */
record CurveLayout(FigureContent content) implements FigureLayout {

    private int columns() {
        int count = content.scales().size();
        return FigureLayout.columns(
                content, count <= 3 ? count : Math.max(count == 4 ? 2 : 3, (int) Math.ceil(Math.sqrt(count))));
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
    public List<String> captions() {
        return LimitTitles.captions(content);
    }

    @Override
    public PanelArrangement arrange(double side, FigureSizes sizes) {
        double height = sizes.rowHeight(
                FigureLayout.rows(content.scales(), columns()).size(),
                side * content.options().find(FigureOptions.ASPECT).orElse(0.75));
        boolean ownYAxes = content.options().get(FigureOptions.UNIT_AREA);
        Map<AxisScale, AxisTicks> across = new HashMap<>();
        Map<AxisScale, AxisTicks> up = new HashMap<>();
        for (AxisTicks axisTicks : AxisTicks.across(content.scales(), side, sizes.tickFont())) {
            across.put(axisTicks.scale(), axisTicks);
            up.put(
                    axisTicks.scale(),
                    AxisTicks.of(
                            CurvePanel.yScale(content, axisTicks.scale()),
                            height,
                            sizes.tickFont(),
                            AxisTicks.Orientation.STACKED));
        }
        double pitch = side
                + (ownYAxes
                        ? up.values().stream()
                                .mapToDouble(axisTicks -> marginOf(axisTicks, sizes))
                                .max()
                                .orElseThrow()
                        : 0);
        LimitTitles titles = new LimitTitles(content, sizes, side, false);
        PanelArrangement figure = new PanelArrangement(sizes);
        for (List<AxisScale> scales : FigureLayout.rows(content.scales(), columns())) {
            PanelArrangement row = new PanelArrangement(sizes);
            List<AxisLabels.Edge> foot = new ArrayList<>();
            for (AxisScale scale : scales) {
                Rectangle2D box = new Rectangle2D.Double(foot.size() * pitch, 0, side, height);
                AxisTicks axisTicks = Objects.requireNonNull(across.get(scale));
                AxisTicks yTicks = Objects.requireNonNull(up.get(scale));
                row.add(CurvePanel.slot(content, scale, box, sizes), axisTicks, yTicks);
                titles.write(row.sheet(), scale, box);
                List<AxisLabels.Edge> beside = List.of(new AxisLabels.Edge(yTicks, box));
                if (foot.isEmpty() || (ownYAxes && yTicks.ticks().exponent() != 0)) {
                    row.margins().left(beside);
                } else if (ownYAxes) {
                    row.margins().numbersBeside(beside, -1);
                }
                foot.add(new AxisLabels.Edge(axisTicks, box));
            }
            row.margins().below(foot);
            figure.addBelow(row);
        }
        return figure;
    }

    /** Returns the room for a y axis's numbers, and for its label if that holds their power of ten. */
    private static double marginOf(AxisTicks yTicks, FigureSizes sizes) {
        AxisLabels trial = new AxisLabels(new DrawingSheet(), sizes);
        List<AxisLabels.Edge> edge =
                List.of(new AxisLabels.Edge(yTicks, new Rectangle2D.Double(0, 0, 1, yTicks.length())));
        if (yTicks.ticks().exponent() == 0) {
            trial.numbersBeside(edge, -1);
        } else {
            trial.left(edge);
        }
        return sizes.scaled(9) - trial.sheet().bounds().getMinX();
    }
}
