package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.LineBreaker;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.figure.panel.PointColoring;
import org.isopleth.figure.panel.Series;
import org.isopleth.latex.Label;
import org.isopleth.report.Correlations;
import org.isopleth.spec.DatasetOptions;

/** The layout of the first run's correlations as a heat map. */
record MatrixLayout(Series run, List<AxisScale> scales, double[][] correlation) implements FigureLayout {
    /** The side of a cell, as a fraction of a panel's side. */
    private static final double CELL = 0.4;

    static MatrixLayout of(FigureContent content) {
        Series run = content.results().get(0);
        List<AxisScale> scales = content.scales().stream()
                .filter(scale -> content.shows(run, scale))
                .toList();
        if (scales.size() < 2) {
            throw new BadInputException("A heat map needs two parameters of the first run. Choose another.");
        }
        return new MatrixLayout(
                run,
                scales,
                Correlations.of(
                                run.posterior(),
                                scales.stream().map(AxisScale::name).toList())
                        .correlation());
    }

    @Override
    public double panelsAcross() {
        return CELL * scales.size() + 0.8;
    }

    @Override
    public Legend.Symbol legendSymbol() {
        return Legend.Symbol.NONE;
    }

    @Override
    public List<String> captions() {
        return run.open().datasets().size() > 1 || run.options().has(DatasetOptions.LABEL)
                ? List.of(run.title())
                : List.of();
    }

    @Override
    public Optional<PointColoring> colorBar(FigureContent content) {
        return Optional.of(new PointColoring(
                run.index(),
                new AxisScale("", List.of(new Label("Correlation", false)), new AxisRange(-1, 1), false, false),
                ColorMap.BLUE_RED));
    }

    @Override
    public PanelArrangement arrange(double side, FigureSizes sizes) {
        double cell = CELL * side;
        double whole = cell * scales.size();
        double font = Math.min(sizes.tickFont(), cell / 2.9);
        PanelArrangement figure = new PanelArrangement(sizes);
        List<Glyphs> labels = scales.stream()
                .map(scale ->
                        LineBreaker.fit(sizes.face().of(scale.label()).scaled(sizes.font()), 8 * sizes.font(), 2, 1))
                .map(block -> block.scaled(Math.min(1, 0.75 * cell / block.height())))
                .toList();
        boolean turned = labels.stream().anyMatch(label -> label.width() > cell - sizes.scaled(3));
        double ascent = labels.stream().mapToDouble(Glyphs::ascent).max().orElseThrow();
        List<PaintedShape> cells = new ArrayList<>();
        for (int row = 0; row < scales.size(); row++) {
            for (int column = 0; column < scales.size(); column++) {
                double value = correlation[row][column];
                Rectangle2D box = new Rectangle2D.Double(column * cell + 0.3, row * cell + 0.3, cell - 0.6, cell - 0.6);
                cells.add(PaintedShape.fill(
                        box,
                        row == column || Double.isNaN(value)
                                ? new Color(0xe4e4e4)
                                : ColorMap.BLUE_RED.at((value + 1) / 2)));
                if (row != column && Double.isFinite(value) && font >= 0.82 * sizes.tickFont()) {
                    Glyphs number = sizes.face()
                            .math(BigDecimal.valueOf(value)
                                    .setScale(2, RoundingMode.HALF_UP)
                                    .toPlainString())
                            .scaled(font);
                    figure.sheet()
                            .write(PlacedText.beside(number, box.getCenterX(), box.getCenterY(), 0.5)
                                    .colored(Math.abs(value) > 0.75 ? Color.WHITE : Color.BLACK));
                }
            }
            Glyphs label = labels.get(row);
            double middle = (row + 0.5) * cell;
            double foot = whole + sizes.scaled(5);
            figure.sheet().write(PlacedText.beside(label, -sizes.scaled(5), middle, 1));
            figure.sheet()
                    .write(
                            turned
                                    ? PlacedText.beside(label, middle, foot, 1).rotated(90, middle, foot)
                                    : PlacedText.at(label, middle, foot + ascent, 0.5));
        }
        figure.addBare(new PanelSlot(
                new Rectangle2D.Double(0, 0, whole, whole), List.of(), () -> PanelSlot.Contents.of(cells)));
        return figure;
    }
}
