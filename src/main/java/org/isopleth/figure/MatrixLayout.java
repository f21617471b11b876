package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.Ink;
import org.isopleth.drawing.LineBreaker;
import org.isopleth.drawing.Text;
import org.isopleth.drawing.Typesetter;
import org.isopleth.report.Correlations;
import org.isopleth.report.Label;
import org.isopleth.samples.BadInputException;
import org.isopleth.spec.Pen;

/** The first run's correlations as a heat map. */
record MatrixLayout(Series run, List<Scale> scales, double[][] correlation) implements Layout {
    /** Of a panel's side. */
    private static final double CELL = 0.4;

    static MatrixLayout of(Scene scene) {
        Series run = scene.results().get(0);
        List<Scale> scales =
                scene.scales().stream().filter(scale -> scene.shows(run, scale)).toList();
        if (scales.size() < 2) {
            throw new BadInputException("A heat map needs two parameters of the first run. Choose another.");
        }
        return new MatrixLayout(
                run,
                scales,
                Correlations.of(
                                run.posterior(),
                                scales.stream().map(Scale::name).toList())
                        .correlation());
    }

    @Override
    public double panelsAcross() {
        return CELL * scales.size() + 0.8;
    }

    @Override
    public Legend.Key key() {
        return Legend.Key.NONE;
    }

    @Override
    public List<String> captions() {
        return run.open().datasets().size() > 1 || run.pen().has(Pen.LABEL) ? List.of(run.title()) : List.of();
    }

    @Override
    public Optional<Colouring> colorBar(Scene scene) {
        return Optional.of(new Colouring(
                run.index(),
                new Scale("", List.of(new Label("Correlation", false)), new Span(-1, 1), false, false),
                ColorMap.BLUE_RED));
    }

    @Override
    public Arrangement arrange(double side, Sizes sizes) {
        double cell = CELL * side;
        double whole = cell * scales.size();
        double font = Math.min(sizes.tickFont(), cell / 2.9);
        Arrangement figure = new Arrangement(sizes);
        List<Glyphs> labels = scales.stream()
                .map(scale ->
                        LineBreaker.fit(Typesetter.of(scale.label()).scaled(sizes.font()), 8 * sizes.font(), 2, 1))
                .map(block -> block.scaled(Math.min(1, 0.75 * cell / block.height())))
                .toList();
        boolean turned = labels.stream().anyMatch(label -> label.width() > cell - sizes.scaled(3));
        double ascent = labels.stream().mapToDouble(Glyphs::ascent).max().orElseThrow();
        List<Ink> cells = new ArrayList<>();
        for (int row = 0; row < scales.size(); row++) {
            for (int column = 0; column < scales.size(); column++) {
                double value = correlation[row][column];
                Rectangle2D box = new Rectangle2D.Double(column * cell + 0.3, row * cell + 0.3, cell - 0.6, cell - 0.6);
                cells.add(Ink.fill(
                        box,
                        row == column || Double.isNaN(value)
                                ? new Color(0xe4e4e4)
                                : ColorMap.BLUE_RED.at((value + 1) / 2)));
                if (row != column && Double.isFinite(value) && font >= 0.82 * sizes.tickFont()) {
                    Glyphs number = Typesetter.math(BigDecimal.valueOf(value)
                                    .setScale(2, RoundingMode.HALF_UP)
                                    .toPlainString())
                            .scaled(font);
                    figure.sheet()
                            .write(Text.beside(number, box.getCenterX(), box.getCenterY(), 0.5)
                                    .colored(Math.abs(value) > 0.75 ? Color.WHITE : Color.BLACK));
                }
            }
            Glyphs label = labels.get(row);
            double middle = (row + 0.5) * cell;
            double foot = whole + sizes.scaled(5);
            figure.sheet().write(Text.beside(label, -sizes.scaled(5), middle, 1));
            figure.sheet()
                    .write(
                            turned
                                    ? Text.beside(label, middle, foot, 1).turned(90, middle, foot)
                                    : Text.at(label, middle, foot + ascent, 0.5));
        }
        figure.addBare(new Slot(new Rectangle2D.Double(0, 0, whole, whole), List.of(), () -> Slot.Contents.of(cells)));
        return figure;
    }
}
