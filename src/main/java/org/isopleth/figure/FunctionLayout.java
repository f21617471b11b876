package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Collectors;
import org.isopleth.core.Numbers;
import org.isopleth.figure.axis.AxisLabels;
import org.isopleth.figure.axis.AxisTicks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.figure.interval.FunctionContent;
import org.isopleth.figure.interval.FunctionPanel;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.figure.panel.Series;
import org.isopleth.spec.FigureOptions;
import org.locationtech.jts.geom.Coordinate;

/** The layout of the bands of a function: one panel, with the variable across. */
record FunctionLayout(FigureContent content, FunctionContent function) implements FigureLayout {
    private static final double USUAL_ASPECT = 0.7;

    @Override
    public double panelsAcross() {
        return 1;
    }

    @Override
    public Legend.Symbol legendSymbol() {
        return Legend.Symbol.CONTOURS;
    }

    @Override
    public boolean draws(FigureContent figure, Series run) {
        return function.bands().stream().anyMatch(band -> band.run().index() == run.index());
    }

    @Override
    public List<Legend.Entry> ownEntries(FigureSizes sizes) {
        return content
                .options()
                .find(FigureOptions.DATA_LABEL)
                .filter(label -> !function.data().isEmpty())
                .map(label -> new Legend.Entry(
                        label,
                        box -> FunctionPanel.dataSymbol(
                                new Coordinate(box.getCenterX(), box.getCenterY()),
                                box.getMinY(),
                                box.getMaxY(),
                                sizes)))
                .stream()
                .toList();
    }

    @Override
    public List<String> captions() {
        return List.of("Median, "
                + content.open().spec().levels().stream()
                        .map(level -> Numbers.percent(level, 6))
                        .collect(Collectors.joining(", "))
                        .replaceFirst(", ([^,]*)$", " and $1")
                + " limits");
    }

    @Override
    public PanelArrangement arrange(double side, FigureSizes sizes) {
        double height = sizes.rowHeight(
                1, side * content.options().find(FigureOptions.ASPECT).orElse(USUAL_ASPECT));
        AxisTicks across =
                AxisTicks.across(List.of(function.x()), side, sizes.tickFont()).get(0);
        AxisTicks up = AxisTicks.of(function.y(), height, sizes.tickFont(), AxisTicks.Orientation.STACKED);
        var box = new Rectangle2D.Double(0, 0, side, height);
        var panel = new FunctionPanel(
                content, function, new PanelCoordinates(function.x(), function.y(), side, height), sizes);
        var figure = new PanelArrangement(sizes);
        figure.add(new PanelSlot(box, List.of(function.x(), function.y()), panel::contents), across, up);
        figure.margins().below(List.of(new AxisLabels.Edge(across, box)));
        figure.margins().left(List.of(new AxisLabels.Edge(up, box)));
        return figure;
    }
}
