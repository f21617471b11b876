package org.isopleth.figure;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.Handle;
import org.isopleth.drawing.Target;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Mark;
import org.isopleth.spec.OptionValues;

/** Turns what is done to a figure on the page into changes of its spec. Positions are in points from its top left corner. */
public final class FigureEdits {
    private FigureEdits() {}

    /** Returns the spec with a legend, a mark or a mark's label moved. Any other handle changes nothing. */
    public static FigureSpec moved(FigureSpec spec, FigureHandle dragged, double dx, double dy) {
        Handle handle = dragged.handle();
        Target target = handle.target();
        Point2D to =
                new Point2D.Double(handle.anchor().getX() + dx, handle.anchor().getY() + dy);
        return switch (target.kind()) {
            case LEGEND ->
                spec.withPanel(target.panel(), figure -> {
                    FigureSpec placed = figure.with(FigureOptions.LEGEND_AT, placeOf(to, handle.area()));
                    return target.index() > 1
                            ? placed.with(FigureOptions.LEGEND_COLUMNS, Integer.toString(Math.min(10, target.index())))
                            : placed;
                });
            case MARK -> withMark(spec, target, mark -> withValuesAt(mark, dragged, clamped(to, handle.area())));
            case MARK_TEXT -> withMark(spec, target, mark -> withLabelAt(mark, dragged, to));
            case DATASET, MARK_ENTRY, TITLE, AXIS_LABEL, AXIS -> spec;
        };
    }

    /** A line moves along its own axis only, and keeps the values that it has on others. */
    private static Mark withValuesAt(Mark mark, FigureHandle dragged, Point2D to) {
        if (mark.at().isEmpty()) {
            return mark.with(Mark.PLACE, placeOf(to, dragged.block()));
        }
        String only = dragged.handle().target().name();
        Map<String, Double> at = changed(mark.at(), dragged, to, only);
        boolean isFree = mark.type().isFree() && at.size() < 2;
        Mark moved = new Mark(mark.options(), at, mark.from());
        return isFree ? moved.with(Mark.PLACE, placeOf(to, dragged.handle().area())) : moved;
    }

    private static Mark withLabelAt(Mark mark, FigureHandle dragged, Point2D to) {
        Handle handle = dragged.handle();
        if (mark.type() == Mark.Type.TEXT) {
            Mark bare = mark.with(Mark.OFFSET, "");
            // Values outside the panel would widen its axes, so a text that leaves it gets a place instead.
            return handle.area().contains(to)
                    ? withValuesAt(bare, dragged, to)
                    : new Mark(bare.options().with(Mark.PLACE, placeOf(to, dragged.block())), Map.of());
        }
        String offset = rounded(to.getX() - handle.origin().getX(), 1) + ", "
                + rounded(handle.origin().getY() - to.getY(), 1);
        return new Mark(mark.options().with(Mark.OFFSET, offset), mark.at());
    }

    /**
     * Returns the values with those of the panel's axes replaced. A mark may have been typed under a run's own name for an
     * axis, in other units, and must not be given a second value.
     */
    private static Map<String, Double> changed(
            Map<String, Double> values, FigureHandle dragged, Point2D to, String only) {
        Map<String, Double> there = valuesAt(dragged.axes(), dragged.handle().area(), to);
        there.keySet().removeIf(name -> !values.containsKey(name) || !(only.isEmpty() || name.equals(only)));
        if (there.isEmpty()) {
            throw new BadInputException(
                    "This mark names its parameter differently from the axis, so type its new place under Marks.");
        }
        Map<String, Double> all = new LinkedHashMap<>(values);
        all.putAll(there);
        return all;
    }

    /** Returns the values at a point of a panel, rounded to about a thousandth of each axis. */
    public static Map<String, Double> valuesAt(List<Figure.Extent> axes, Rectangle2D panel, Point2D point) {
        double[] fractions = {
            (point.getX() - panel.getX()) / panel.getWidth(), (panel.getMaxY() - point.getY()) / panel.getHeight()
        };
        Map<String, Double> values = new LinkedHashMap<>();
        for (int k = 0; k < axes.size(); k++) {
            double value = valueAt(axes.get(k), fractions[k]);
            double step = Math.abs(valueAt(axes.get(k), fractions[k] + 0.003) - value);
            values.put(axes.get(k).name(), Double.parseDouble(rounded(value, -(int) Math.floor(Math.log10(step)))));
        }
        return values;
    }

    private static double valueAt(Figure.Extent axis, double fraction) {
        return axis.log()
                ? axis.lower() * Math.pow(axis.upper() / axis.lower(), fraction)
                : axis.lower() + fraction * (axis.upper() - axis.lower());
    }

    /**
     * Returns a new text, marker, point or arrow at a point of a panel, with its label in the panel.
     *
     * @param block where a text has its place if the panel has no axes; see {@link Figure#blockOf}
     */
    public static Mark markAt(
            Mark.Type type,
            String label,
            List<Figure.Extent> axes,
            Rectangle2D panel,
            Rectangle2D block,
            Point2D point) {
        boolean isFree = type.isFree();
        OptionValues options = OptionValues.NONE.with(Mark.TYPE, type).with(DatasetOptions.LABEL, label);
        if (isFree && axes.size() < 2) {
            options = options.with(Mark.PLACE, placeOf(point, axes.isEmpty() ? block : panel));
        }
        return new Mark(
                isFree ? options : options.with(Mark.LABEL_IN, Mark.LabelPlace.PANEL), valuesAt(axes, panel, point));
    }

    /** Returns the spec with one more mark, in a panel of a composed figure or in {@link Target#WHOLE_FIGURE}. */
    public static FigureSpec withAdded(FigureSpec spec, int part, Mark mark) {
        return spec.withPanel(part, figure -> {
            List<Mark> marks = new ArrayList<>(figure.marks());
            marks.add(mark);
            return figure.withMarks(marks);
        });
    }

    /** Returns the spec without the mark that a target stands for. */
    public static FigureSpec withoutMark(FigureSpec spec, Target target) {
        return spec.withPanel(target.panel(), figure -> {
            List<Mark> marks = marksOf(figure, target);
            marks.remove(target.index());
            return figure.withMarks(marks);
        });
    }

    public static FigureSpec withMark(FigureSpec spec, Target target, UnaryOperator<Mark> change) {
        return spec.withPanel(target.panel(), figure -> {
            List<Mark> marks = marksOf(figure, target);
            marks.set(target.index(), change.apply(marks.get(target.index())));
            return figure.withMarks(marks);
        });
    }

    private static List<Mark> marksOf(FigureSpec figure, Target target) {
        if (target.index() >= figure.marks().size()) {
            throw new BadInputException("That mark is no longer in the figure.");
        }
        return new ArrayList<>(figure.marks());
    }

    /** Returns the text that was typed for a target, which is empty if it shows its default. */
    public static String textOf(FigureSpec spec, Target target) {
        FigureSpec figure = spec.panelOrWhole(target.panel());
        return switch (target.kind()) {
            case DATASET -> figure.datasets().get(target.index()).options().text(DatasetOptions.LABEL);
            case MARK, MARK_TEXT, MARK_ENTRY ->
                marksOf(figure, target).get(target.index()).options().text(DatasetOptions.LABEL);
            case TITLE -> figure.options().text(FigureOptions.TITLE);
            case AXIS_LABEL, AXIS -> figure.axis(target.name()).text(AxisOptions.LABEL);
            case LEGEND -> "";
        };
    }

    /** Returns the spec with a target's text changed. A blank text restores the default, and removes a mark that is only text. */
    public static FigureSpec withText(FigureSpec spec, Target target, String text) {
        return switch (target.kind()) {
            case DATASET -> spec.withDataset(target.index(), run -> run.with(DatasetOptions.LABEL, text));
            case MARK, MARK_TEXT, MARK_ENTRY -> {
                FigureSpec figure = spec.panelOrWhole(target.panel());
                yield text.isBlank()
                                && marksOf(figure, target).get(target.index()).type() == Mark.Type.TEXT
                        ? withoutMark(spec, target)
                        : withMark(spec, target, mark -> mark.with(DatasetOptions.LABEL, text));
            }
            case TITLE -> spec.withPanel(target.panel(), figure -> figure.with(FigureOptions.TITLE, text));
            case AXIS_LABEL, AXIS ->
                spec.withPanel(
                        target.panel(),
                        figure -> figure.withAxis(target.name(), axis -> axis.with(AxisOptions.LABEL, text)));
            case LEGEND -> spec;
        };
    }

    private static Point2D clamped(Point2D point, Rectangle2D box) {
        return new Point2D.Double(
                Math.max(box.getMinX(), Math.min(box.getMaxX(), point.getX())),
                Math.max(box.getMinY(), Math.min(box.getMaxY(), point.getY())));
    }

    private static String placeOf(Point2D point, Rectangle2D area) {
        return fraction((point.getX() - area.getX()) / area.getWidth()) + ", "
                + fraction((area.getMaxY() - point.getY()) / area.getHeight());
    }

    private static String fraction(double value) {
        return rounded(Math.max(-2, Math.min(3, value)), 3);
    }

    private static String rounded(double value, int decimals) {
        return Numbers.exact(BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .doubleValue());
    }
}
