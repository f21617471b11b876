package org.isopleth.figure.panel;

import java.awt.BasicStroke;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.Hatch;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.formula.Formula;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.Mark;
import org.isopleth.spec.OptionValues;
import org.isopleth.summary.PublishedValue;

/** Draws published values. Each is only ever the one interval that was typed: a whisker, or a stripe across densities. */
public final class PublishedMarks {
    private PublishedMarks() {}

    /** Returns a dataset's values of these parameters as regions: an interval is shaded, and what a limit excludes is hatched. */
    public static List<Mark> regionsOf(Series run, List<String> names) {
        return names.stream()
                .flatMap(name -> run.published(name).stream().map(value -> region(run, Formula.quoted(name), value)))
                .toList();
    }

    private static Mark region(Series run, String name, PublishedValue value) {
        String lower = Numbers.exact(value.ends().lower());
        String upper = Numbers.exact(value.ends().upper());
        String condition = switch (value.limit().kind()) {
            case UPPER -> name + " > " + upper;
            case LOWER -> name + " < " + lower;
            case TWO_TAIL, SPLIT, NONE -> lower + " < " + name + " < " + upper;
        };
        OptionValues options = OptionValues.NONE
                .with(Mark.TYPE, Mark.Type.REGION)
                .with(Mark.CONDITION, condition)
                .with(DatasetOptions.COLOR, run.open().spec().colorOf(run.index()))
                .with(DatasetOptions.OPACITY, run.options().text(DatasetOptions.OPACITY));
        return new Mark(value.isTwoTail() ? options : options.with(DatasetOptions.HATCH, Hatch.values()[0]), Map.of());
    }

    /** Returns a dataset's title for a legend, with its values of these parameters. */
    public static String titleOf(Series run, List<String> names) {
        List<String> shown =
                names.stream().filter(name -> run.published(name).isPresent()).toList();
        return run.title()
                + shown.stream()
                        .map(name -> {
                            PublishedValue value = run.published(name).orElseThrow();
                            String label = run.open().labelOf(name).stream()
                                    .map(piece -> piece.math() ? piece.latex() : piece.text())
                                    .collect(Collectors.joining());
                            // TeX puts no space before a sign that starts a piece of maths.
                            return label + (value.isTwoTail() ? "$\\;=" : "$\\;")
                                    + value.latexAmong(run.levels().subList(0, 1)) + "$";
                        })
                        .collect(Collectors.joining(", ", ": ", ""));
    }

    /** Returns a bar with a cap at each end that was typed. An arrow points from a one-tail limit to what it allows. */
    static List<PaintedShape> whisker(
            Series run, PublishedValue value, PanelCoordinates coordinates, double y, FigureSizes sizes) {
        double lower = coordinates.across(coordinates.x().plotted(value.ends().lower()));
        double upper = coordinates.across(coordinates.x().plotted(value.ends().upper()));
        double cap = sizes.scaled(2.4);
        List<Double> ends = value.isTwoTail()
                ? List.of(lower, upper)
                : List.of(Double.isFinite(value.ends().lower()) ? lower : upper);
        double step = sizes.scaled(Double.isFinite(value.ends().lower()) ? 1 : -1);
        double far = value.isTwoTail() ? upper : ends.get(0) + 6 * step;
        Path2D bar = new Path2D.Double(new Line2D.Double(ends.get(0), y, far, y));
        ends.forEach(end -> bar.append(new Line2D.Double(end, y - cap, end, y + cap), false));
        double width = run.options().find(DatasetOptions.LINE_WIDTH).orElse(sizes.scaled(1.1));
        List<PaintedShape> shapes = new ArrayList<>(List.of(new PaintedShape(
                bar, run.color(), new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER))));
        if (value.isTwoTail()) {
            double centre = coordinates.across(coordinates.x().plotted(value.centre()));
            shapes.add(PaintedShape.fill(MarkSymbols.disc(centre, y, sizes.scaled(2.1)), run.textColor()));
        } else {
            Path2D head = new Path2D.Double();
            head.moveTo(far, y - cap);
            head.lineTo(far, y + cap);
            head.lineTo(far + 5 * step, y);
            head.closePath();
            shapes.add(PaintedShape.fill(head, run.textColor()));
        }
        return shapes;
    }
}
