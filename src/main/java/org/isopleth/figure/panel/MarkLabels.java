package org.isopleth.figure.panel;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.Handle;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Target;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.Mark;
import org.locationtech.jts.geom.Coordinate;

/**
 * Writes the texts, arrows and labels of marks over a figure's panels, each once, and records the handles by which marks
 * are dragged. It needs no 2D density.
 *
 * @param area the block of all the panels, in which a text with no values has its place
 */
public record MarkLabels(FigureContent content, List<PanelSlot> slots, Rectangle2D area, FigureSizes sizes) {
    /** The place of a text along an axis for which it has no value, unless it has a place of its own. */
    private static final List<Double> USUAL_PLACE = List.of(0.5, 0.9);

    public void writeOn(DrawingSheet sheet) {
        // Texts and arrows come first, so that the labels which find their own place can avoid them.
        List<Integer> order = IntStream.range(0, content.open().spec().marks().size())
                .boxed()
                .sorted(Comparator.comparing(
                        index -> !content.marks().get(index).type().isFree()))
                .toList();
        for (int index : order) {
            Mark mark = content.marks().get(index);
            if (mark.type() == Mark.Type.MARKER || mark.type() == Mark.Type.POINT || mark.type() == Mark.Type.BAND) {
                for (PanelSlot slot : slots.stream()
                        .filter(each -> axesInCommon(mark, each) > 0)
                        .toList()) {
                    handlesOf(index, slot).forEach(sheet::add);
                }
            }
            if (mark.parameters().isEmpty()) {
                writeFree(sheet, index, area, placeIn(area, mark, Map.of(), Optional.empty()), Optional.empty());
            } else if (mark.isLabelledInPanel()) {
                slotOf(mark).ifPresent(slot -> writeIn(sheet, index, slot));
            }
        }
    }

    /** Returns the panel that shows most of a mark's parameters, and fewest others. A text needs all of its own. */
    private Optional<PanelSlot> slotOf(Mark mark) {
        boolean needsAll = mark.type() != Mark.Type.MARKER && mark.type() != Mark.Type.POINT;
        return slots.stream()
                .filter(slot -> axesInCommon(mark, slot)
                        >= (needsAll ? mark.parameters().size() : 1))
                .min(Comparator.<PanelSlot>comparingLong(slot -> -axesInCommon(mark, slot))
                        .thenComparing(slot -> slot.scales().size()));
    }

    private static long axesInCommon(Mark mark, PanelSlot slot) {
        List<String> names = mark.parameters();
        return slot.scales().stream()
                .map(AxisScale::name)
                .filter(names::contains)
                .count();
    }

    private MarkPainter painterOf(PanelSlot slot) {
        return new MarkPainter(content, slot.coordinates(), sizes);
    }

    /** Returns a handle for a point's symbol, or one along each line. */
    private List<Handle> handlesOf(int index, PanelSlot slot) {
        Mark mark = content.marks().get(index);
        PanelCoordinates panel = slot.coordinates();
        Rectangle2D box = slot.box();
        double reach = sizes.scaled(mark.type() == Mark.Type.POINT ? 4.5 : 2);
        if (mark.type() == Mark.Type.POINT) {
            return painterOf(slot).place(mark.at()).filter(at -> LabelPosition.isIn(panel.box(), at)).stream()
                    .map(at -> handleAt(index, new Point2D.Double(box.getX() + at.x, box.getY() + at.y), box))
                    .toList();
        }
        return slot.scales().stream()
                .flatMap(scale -> MarkPainter.plotted(mark.at(), scale).filter(scale.range()::contains).stream()
                        .map(value -> {
                            Rectangle2D strip = scale.equals(panel.x())
                                    ? new Rectangle2D.Double(
                                            box.getX() + panel.across(value) - reach,
                                            box.getY(),
                                            2 * reach,
                                            box.getHeight())
                                    : new Rectangle2D.Double(
                                            box.getX(),
                                            box.getY() + panel.down(value) - reach,
                                            box.getWidth(),
                                            2 * reach);
                            return Handle.anchored(
                                    new Target(Target.Kind.MARK, Target.WHOLE_FIGURE, index, scale.name()),
                                    strip,
                                    box,
                                    centreOf(strip));
                        }))
                .toList();
    }

    private Handle handleAt(int index, Point2D at, Rectangle2D panel) {
        double reach = sizes.scaled(4.5);
        Rectangle2D box = new Rectangle2D.Double(at.getX() - reach, at.getY() - reach, 2 * reach, 2 * reach);
        return Handle.anchored(Target.of(Target.Kind.MARK, index), box, panel, at);
    }

    private void writeIn(DrawingSheet sheet, int index, PanelSlot slot) {
        Mark mark = content.marks().get(index);
        Rectangle2D box = slot.box();
        if (mark.type().isFree()) {
            Optional<PanelCoordinates> panel = Optional.of(slot.coordinates());
            Point2D at = placeIn(box, mark, mark.at(), panel);
            if (LabelPosition.isIn(box, new Coordinate(at.getX(), at.getY()))) {
                writeFree(
                        sheet,
                        index,
                        box,
                        at,
                        Optional.of(mark.from())
                                .filter(tail -> !tail.isEmpty())
                                .map(tail -> placeIn(box, mark, tail, panel)));
            }
        } else if (mark.options().has(DatasetOptions.LABEL)) {
            Glyphs text = textOf(mark);
            List<Shape> curves = curvesIn(slot);
            LabelPosition.of(mark, text, painterOf(slot)).stream()
                    .min(Comparator.comparingLong(place -> {
                        Rectangle2D covered = placed(mark, text, place.centre(), 0.5, place.degrees())
                                .box(1)
                                .getBounds2D();
                        boolean isOnText = !sheet.isClearOfText(DrawingSheet.moved(covered, box.getX(), box.getY()));
                        return (isOnText ? curves.size() + 1 : 0)
                                + curves.stream()
                                        .filter(curve -> curve.intersects(covered))
                                        .count();
                    }))
                    .ifPresent(usual -> {
                        Point2D centre = new Point2D.Double(
                                box.getX() + usual.centre().getX(),
                                box.getY() + usual.centre().getY());
                        Point2D origin = keptInside(box, centre, placed(mark, text, centre, 0.5, usual.degrees()));
                        Point2D anchor = offset(origin, mark);
                        add(sheet, index, placed(mark, text, anchor, 0.5, usual.degrees()), box, anchor, origin);
                    });
        }
    }

    /** Returns the lines of a 1D panel, which a label should not cross. */
    private List<Shape> curvesIn(PanelSlot slot) {
        if (slot.scales().size() > 1 || !content.open().spec().kind().hasCurves()) {
            return List.of();
        }
        CurvePanel panel = CurvePanel.in(content, slot.scales().get(0), slot.box(), sizes);
        return content.on(slot.scales().get(0)).stream()
                .flatMap(run -> panel.shapesOf(run).stream())
                .map(line -> new BasicStroke().createStrokedShape(line.shape()))
                .toList();
    }

    /** Returns the point of the figure at these values. Along an axis that has none, it is at the mark's place. */
    private static Point2D placeIn(
            Rectangle2D box, Mark mark, Map<String, Double> values, Optional<PanelCoordinates> panel) {
        List<Double> place = mark.options().find(Mark.PLACE).orElse(USUAL_PLACE);
        double across = panel.map(PanelCoordinates::x)
                .flatMap(scale -> fractionOf(values, scale))
                .orElse(place.get(0));
        double up = panel.map(PanelCoordinates::y)
                .flatMap(scale -> fractionOf(values, scale))
                .orElse(place.get(1));
        return new Point2D.Double(box.getX() + across * box.getWidth(), box.getMaxY() - up * box.getHeight());
    }

    private static Optional<Double> fractionOf(Map<String, Double> values, AxisScale scale) {
        return Optional.ofNullable(values.get(scale.name())).map(scale::plotted).map(scale::fraction);
    }

    /** Writes a text at a point, or an arrow to it with any label beyond its tail. */
    private void writeFree(DrawingSheet sheet, int index, Rectangle2D box, Point2D at, Optional<Point2D> givenTail) {
        Mark mark = content.marks().get(index);
        Glyphs text = textOf(mark);
        if (mark.type() == Mark.Type.TEXT) {
            Point2D shifted = offset(at, mark);
            Point2D anchor = mark.at().isEmpty()
                    ? shifted
                    : keptInside(box, shifted, placed(mark, text, shifted, alignOf(mark), 0));
            add(sheet, index, placed(mark, text, anchor, alignOf(mark), 0), box, anchor, at);
            return;
        }
        double usual = sizes.scaled(20);
        Point2D tail = givenTail.orElseGet(() -> mark.options().has(Mark.OFFSET)
                ? offset(at, mark)
                : new Point2D.Double(
                        at.getX() + (at.getX() < box.getCenterX() ? usual : -usual),
                        at.getY() + (at.getY() > box.getY() + 2 * usual ? -usual : usual)));
        MarkSymbols.arrow(tail, at, mark, sizes).forEach(sheet::add);
        sheet.add(handleAt(index, at, box));
        // The label's edge touches the tail, on the side that faces the tip.
        double angle = Math.atan2(tail.getY() - at.getY(), tail.getX() - at.getX());
        double reach = Math.min(
                (text.width() / 2 + sizes.scaled(2)) / Math.abs(Math.cos(angle)),
                (text.height() / 2 + sizes.scaled(2)) / Math.abs(Math.sin(angle)));
        Point2D centre =
                new Point2D.Double(tail.getX() + reach * Math.cos(angle), tail.getY() + reach * Math.sin(angle));
        if (mark.options().has(DatasetOptions.LABEL)) {
            Point2D inside = box.contains(tail) ? keptInside(box, centre, placed(mark, text, centre, 0.5, 0)) : centre;
            add(sheet, index, placed(mark, text, inside, 0.5, 0), box, tail, at);
        } else {
            Rectangle2D around = handleAt(index, tail, box).box();
            sheet.add(new Handle(Target.of(Target.Kind.MARK_TEXT, index), around, box, tail, at, Optional.empty()));
        }
    }

    private Glyphs textOf(Mark mark) {
        double size = mark.options()
                .find(FigureOptions.FONT_SIZE)
                .orElse((mark.type() == Mark.Type.TEXT ? 0.9 : 0.8) * sizes.font());
        return Glyphs.stacked(
                        mark.options()
                                .get(DatasetOptions.LABEL)
                                .lines()
                                .map(sizes.face()::title)
                                .toList(),
                        alignOf(mark))
                .scaled(size);
    }

    private static double alignOf(Mark mark) {
        return switch (mark.options().get(Mark.ALIGN)) {
            case LEFT -> 0;
            case CENTER -> 0.5;
            case RIGHT -> 1;
        };
    }

    /** A pale line or region gets a darker label, so that it can be read. */
    private static PlacedText placed(Mark mark, Glyphs text, Point2D at, double align, double usualDegrees) {

        return PlacedText.beside(text, at.getX(), at.getY(), align)
                .rotated(mark.options().find(Mark.ROTATION).orElse(usualDegrees), at.getX(), at.getY())
                .colored(ColorMap.blend(Color.decode(mark.color()), Color.BLACK, isShaded(mark) ? 0.55 : 0));
    }

    private static boolean isShaded(Mark mark) {
        return mark.type() == Mark.Type.BAND || mark.type() == Mark.Type.REGION;
    }

    private static Point2D offset(Point2D at, Mark mark) {
        List<Double> offset = mark.options().find(Mark.OFFSET).orElse(List.of(0.0, 0.0));
        return new Point2D.Double(at.getX() + offset.get(0), at.getY() - offset.get(1));
    }

    /** Returns the point moved just so far that its text is clear of the panel's ticks. */
    private Point2D keptInside(Rectangle2D panel, Point2D at, PlacedText text) {
        Rectangle2D box = text.box(sizes.scaled(3.5)).getBounds2D();
        return new Point2D.Double(
                at.getX() + Math.max(0, panel.getMinX() - box.getMinX()) + Math.min(0, panel.getMaxX() - box.getMaxX()),
                at.getY()
                        + Math.max(0, panel.getMinY() - box.getMinY())
                        + Math.min(0, panel.getMaxY() - box.getMaxY()));
    }

    private void add(
            DrawingSheet sheet, int index, PlacedText text, Rectangle2D panel, Point2D anchor, Point2D origin) {
        DrawingSheet part = new DrawingSheet();
        Color color = text.color();
        Mark mark = content.marks().get(index);
        // Hatching needs a clear box. An edge would blur pale text on a dark fill, and would glow on plain shading.
        if (isShaded(mark) && mark.options().has(DatasetOptions.HATCH)) {
            part.add(PaintedShape.fill(text.box(sizes.scaled(1.5)), ColorMap.faded(Color.WHITE, 0.9)));
        } else if (!isShaded(mark) && color.getRed() + color.getGreen() + color.getBlue() < 600) {
            part.add(text.halo());
        }
        part.write(text);
        sheet.addMovable(
                new Handle(
                        Target.of(Target.Kind.MARK_TEXT, index),
                        text.box(1).getBounds2D(),
                        panel,
                        anchor,
                        origin,
                        Optional.empty()),
                part);
    }

    private static Point2D centreOf(Rectangle2D box) {
        return new Point2D.Double(box.getCenterX(), box.getCenterY());
    }
}
