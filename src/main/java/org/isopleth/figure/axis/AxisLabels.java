package org.isopleth.figure.axis;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.BiFunction;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.Handle;
import org.isopleth.drawing.LineBreaker;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Target;
import org.isopleth.spec.AxisOptions;
import org.jfree.chart.ui.RectangleEdge;

/** Writes the numbers and the labels beside a row or a column of panels. */
public record AxisLabels(DrawingSheet sheet, FigureSizes sizes) {
    private static final int MAX_LINES = 3;
    /** The longest label that may stand at right angles to its axis, in ems. */
    private static final double LONGEST_TURNED = 6.5;

    /** The ticks along one side of a panel. */
    public record Edge(AxisTicks ticks, Rectangle2D panel) {}

    public void below(List<Edge> all) {
        List<Edge> edges = labelled(all);
        if (edges.isEmpty()) {
            return;
        }
        double foot = edges.get(0).panel().getMaxY() + sizes.scaled(3.5);
        DrawingSheet numbers = numbers(edges, false, (edge, tick) -> {
            Glyphs number = edge.ticks().number(tick, sizes.face());
            double x = edge.panel().getMinX() + edge.ticks().position(tick);
            if (edge.ticks().orientation() == AxisTicks.Orientation.SLANTED) {
                double slant = edge.ticks().slant();
                double end = x + 0.15 * number.size() * (90 - slant) / 45;
                double top = foot + 0.3 * number.size() * Math.max(0, 45 - slant) / 45;
                return PlacedText.beside(number, end, top, 1).rotated(slant, end, top);
            }
            return PlacedText.at(
                    number,
                    x,
                    foot + Math.max(number.ascent() - 0.03 * number.size(), Glyphs.DIGIT_HEIGHT * number.size()),
                    0.5);
        });
        double top = Math.max(
                        foot,
                        numbers.texts().isEmpty() ? foot : numbers.bounds().getMaxY())
                + sizes.scaled(5);
        boolean turned = turnsLabels(edges);
        List<Glyphs> labels = labels(edges, turned, 1);
        double ascent = labels.stream().mapToDouble(Glyphs::ascent).max().orElseThrow();
        for (int k = 0; k < edges.size(); k++) {
            double middle = edges.get(k).panel().getCenterX();
            sheet.write(
                    turned
                            ? PlacedText.beside(labels.get(k), middle, top, 1).rotated(90, middle, top)
                            : PlacedText.at(labels.get(k), middle, top + ascent, 0.5),
                    targetOf(Target.Kind.AXIS_LABEL, edges.get(k)));
            Rectangle2D panel = edges.get(k).panel();
            addHandle(edges.get(k), panel.getMinX(), panel.getMaxY(), panel.getMaxX(), top - sizes.scaled(2));
        }
    }

    private static List<Edge> labelled(List<Edge> edges) {
        return edges.stream()
                .filter(edge -> !edge.ticks().scale().options().get(AxisOptions.HIDE_LABELS))
                .toList();
    }

    private static Target targetOf(Target.Kind kind, Edge edge) {
        return Target.of(kind, edge.ticks().scale().name());
    }

    private void addHandle(Edge edge, double x1, double y1, double x2, double y2) {
        Rectangle2D strip = new Rectangle2D.Double();
        strip.setFrameFromDiagonal(x1, y1, x2, y2);
        sheet.add(Handle.fixed(targetOf(Target.Kind.AXIS, edge), strip));
    }

    public void left(List<Edge> edges) {
        labelBeside(labelled(edges), numbersBeside(edges, -1), -1);
    }

    public void right(List<Edge> edges) {
        labelBeside(labelled(edges), numbersBeside(edges, 1), 1);
    }

    /** Writes the numbers on the left for a side of −1, or on the right for 1. Returns how far out they reach. */
    public double numbersBeside(List<Edge> edges, int side) {
        Rectangle2D first = edges.get(0).panel();
        double x = first.getCenterX() + side * (first.getWidth() / 2 + sizes.scaled(3.5));
        DrawingSheet numbers = numbers(
                labelled(edges),
                true,
                (edge, tick) -> PlacedText.beside(
                        edge.ticks().number(tick, sizes.face()),
                        x,
                        edge.panel().getMaxY() - edge.ticks().position(tick),
                        side < 0 ? 1 : 0));
        double reach = numbers.texts().isEmpty()
                ? x
                : side < 0 ? numbers.bounds().getMinX() : numbers.bounds().getMaxX();
        for (Edge edge : labelled(edges)) {
            addHandle(
                    edge,
                    x - side * sizes.scaled(3.5),
                    edge.panel().getMinY(),
                    reach + side * sizes.scaled(3),
                    edge.panel().getMaxY());
        }
        return reach;
    }

    private void labelBeside(List<Edge> edges, double reach, int side) {
        if (edges.isEmpty()) {
            return;
        }
        double x = reach + side * sizes.scaled(5);
        boolean turned = turnsLabels(edges);
        List<Glyphs> labels = labels(edges, turned, side < 0 ? 1 : 0);
        double baseline = x
                + side
                        * labels.stream()
                                .mapToDouble(side < 0 ? Glyphs::descent : Glyphs::ascent)
                                .max()
                                .orElseThrow();
        for (int k = 0; k < edges.size(); k++) {
            double middle = edges.get(k).panel().getCenterY();
            sheet.write(
                    turned
                            ? PlacedText.beside(labels.get(k), x, middle, side < 0 ? 1 : 0)
                            : PlacedText.at(labels.get(k), baseline, middle, 0.5)
                                    .rotated(90, baseline, middle),
                    targetOf(Target.Kind.AXIS_LABEL, edges.get(k)));
        }
    }

    /**
     * Writes the numbers that stay within their panels, and then those that overhang, if they touch nothing and clearly
     * belong to their panel.
     */
    private DrawingSheet numbers(List<Edge> edges, boolean vertical, BiFunction<Edge, TickSet.Tick, PlacedText> place) {
        DrawingSheet written = new DrawingSheet();
        for (boolean overhanging : List.of(false, true)) {
            for (Edge edge : edges) {
                AxisTicks axisTicks = edge.ticks();
                boolean all = vertical && axisTicks.orientation() == AxisTicks.Orientation.SIDE_BY_SIDE;
                for (TickSet.Tick tick : all ? axisTicks.ticks().ticks() : axisTicks.numbered()) {
                    boolean inside = all
                            ? axisTicks.toNearerEnd(tick) > 0.5 * axisTicks.fontSize()
                            : axisTicks.staysInside(tick);
                    boolean plain = axisTicks.toNearerEnd(tick) > (vertical ? 0.3 : 0.6) * axisTicks.fontSize()
                            || !meetsAnother(edge, tick, edges, vertical);
                    PlacedText text = place.apply(edge, tick);
                    double gap = overhanging ? (vertical ? 0.3 * axisTicks.fontSize() : axisTicks.gap()) : 0.2;
                    if (inside != overhanging
                            && (inside || (plain && !isAtJoin(edge, tick, vertical)))
                            && sheet.isClearOfText(text.box(gap))) {
                        sheet.write(text);
                        written.write(text);
                    }
                }
            }
        }
        return written;
    }

    private boolean isAtJoin(Edge edge, TickSet.Tick tick, boolean vertical) {
        boolean isLow = edge.ticks().position(tick) < edge.ticks().length() / 2;
        return sizes.joined()
                .contains(
                        vertical
                                ? (isLow ? RectangleEdge.BOTTOM : RectangleEdge.TOP)
                                : (isLow ? RectangleEdge.LEFT : RectangleEdge.RIGHT));
    }

    private static boolean meetsAnother(Edge edge, TickSet.Tick tick, List<Edge> edges, boolean vertical) {
        double beyond = edge.ticks().position(tick) < edge.ticks().length() / 2
                ? -1
                : edge.ticks().length() + 1;
        Rectangle2D panel = edge.panel();
        return edges.stream()
                .anyMatch(other -> vertical
                        ? other.panel().contains(panel.getCenterX(), panel.getMaxY() - beyond)
                        : other.panel().contains(panel.getMinX() + beyond, panel.getCenterY()));
    }

    /** Returns whether labels stand at right angles to their axes, which keeps their size beside small panels. */
    private boolean turnsLabels(List<Edge> edges) {
        return edges.get(0).ticks().length() < 0.8 * LONGEST_TURNED * sizes.font()
                && labels(edges, false, 0).stream().anyMatch(label -> label.size() < 0.8 * sizes.font());
    }

    private List<Glyphs> labels(List<Edge> edges, boolean turned, double turnedAlign) {
        return edges.stream()
                .map(edge -> {
                    Glyphs label = edge.ticks().label(sizes.face()).scaled(sizes.font());
                    double room = edge.ticks().length() - sizes.scaled(4);
                    if (!turned) {
                        return LineBreaker.fit(label, room, MAX_LINES, 0.5);
                    }
                    int lines = (int) Math.max(1, Math.min(MAX_LINES, room / (1.3 * sizes.font())));
                    Glyphs block = LineBreaker.fit(label, LONGEST_TURNED * sizes.font(), lines, turnedAlign);
                    return block.scaled(Math.min(1, 0.9 * room / block.height()));
                })
                .toList();
    }
}
