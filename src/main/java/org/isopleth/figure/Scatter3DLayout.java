package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.LineBreaker;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.AxisTicks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.TickSet;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.figure.panel.ScatterPainter;
import org.isopleth.figure.panel.Series;
import org.isopleth.spec.FigureOptions;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector2D;

/**
 * The layout of a 3D scatter in a box, in orthographic projection. The first two parameters span its floor, and the
 * third goes up.
 */
record Scatter3DLayout(FigureContent content) implements FigureLayout {
    private static final double HEIGHT = 0.85;

    Scatter3DLayout {
        if (content.scales().size() < 3) {
            throw new BadInputException("A 3D scatter needs three parameters. Choose another.");
        }
    }

    @Override
    public double panelsAcross() {
        return 1.9;
    }

    @Override
    public Legend.Symbol legendSymbol() {
        return Legend.Symbol.POINTS;
    }

    /** The projection from fractions along the three axes to the page, with z the distance towards the viewer. */
    private record View(double azimuth, double elevation, double side) {
        Coordinate of(double... fractions) {
            double x = fractions[0] - 0.5;
            double y = fractions[1] - 0.5;
            double z = HEIGHT * (fractions[2] - 0.5);
            double towards = x * Math.sin(azimuth) - y * Math.cos(azimuth);
            return new Coordinate(
                    side * (x * Math.cos(azimuth) + y * Math.sin(azimuth)),
                    side * (towards * Math.sin(elevation) - z * Math.cos(elevation)),
                    towards * Math.cos(elevation) + z * Math.sin(elevation));
        }

        /** Returns the end of each axis that is farther from the viewer, where its wall is drawn. */
        double[] far() {
            return new double[] {Math.sin(azimuth) > 0 ? 0 : 1, Math.cos(azimuth) > 0 ? 1 : 0, 0};
        }

        Line2D line(double[] through, int along) {
            Coordinate from = of(with(through, along, 0));
            Coordinate to = of(with(through, along, 1));
            return new Line2D.Double(from.x, from.y, to.x, to.y);
        }
    }

    private static double[] with(double[] point, int axis, double fraction) {
        double[] moved = point.clone();
        moved[axis] = fraction;
        return moved;
    }

    @Override
    public PanelArrangement arrange(double side, FigureSizes sizes) {
        View view = new View(
                Math.toRadians(content.options().get(FigureOptions.AZIMUTH)),
                Math.toRadians(content.options().get(FigureOptions.ELEVATION)),
                side);
        double[] far = view.far();
        double[] near = {1 - far[0], 1 - far[1], 0};
        double[] leftPost = Stream.of(with(near, 0, far[0]), with(near, 1, far[1]))
                .min(Comparator.comparingDouble(corner -> view.of(corner).x))
                .orElseThrow();
        PanelArrangement figure = new PanelArrangement(sizes);
        List<PaintedShape> walls = new ArrayList<>();
        Path2D outline = new Path2D.Double();
        IntStream.range(0, 3).mapToObj(axis -> wall(view, axis)).forEach(wall -> {
            walls.add(PaintedShape.fill(wall, new Color(0xf6f6f6)));
            outline.append(wall, false);
        });
        List<Runnable> labels = new ArrayList<>();
        for (int axis = 2; axis >= 0; axis--) {
            Line2D edge = view.line(axis == 2 ? leftPost : near, axis);
            double length = edge.getP1().distance(edge.getP2());
            boolean flat = Math.abs(edge.getY2() - edge.getY1()) < 0.6 * length;
            AxisTicks axisTicks = AxisTicks.of(
                    content.scales().get(axis),
                    length,
                    sizes.tickFont(),
                    flat ? AxisTicks.Orientation.SIDE_BY_SIDE : AxisTicks.Orientation.SLANTED);
            for (TickSet.Tick tick : axisTicks.ticks().ticks()) {
                for (int other = 1; other <= 2; other++) {
                    walls.add(PaintedShape.line(
                            view.line(with(far, axis, axisTicks.position(tick) / length), (axis + other) % 3),
                            new Color(0xd4d4d4),
                            sizes.scaled(0.4)));
                }
            }
            labels.add(drawAxis(figure.sheet(), axisTicks, edge, sizes));
        }
        labels.forEach(Runnable::run);
        walls.add(PaintedShape.line(outline, Color.GRAY, sizes.scaled(0.5)));
        Rectangle2D box = outline.getBounds2D();
        Rectangle2D padded =
                new Rectangle2D.Double(box.getX() - 2, box.getY() - 2, box.getWidth() + 4, box.getHeight() + 4);
        figure.addBare(new PanelSlot(
                padded,
                List.of(),
                () -> PanelSlot.Contents.of(Stream.concat(walls.stream(), dots(view, sizes).stream())
                        .map(painted -> painted.moved(-padded.getX(), -padded.getY()))
                        .toList())));
        return figure;
    }

    private static Path2D wall(View view, int axis) {
        Line2D one = view.line(with(view.far(), (axis + 1) % 3, 0), (axis + 2) % 3);
        Line2D other = view.line(with(view.far(), (axis + 1) % 3, 1), (axis + 2) % 3);
        Path2D wall = new Path2D.Double(one);
        wall.append(new Line2D.Double(other.getP2(), other.getP1()), true);
        wall.closePath();
        return wall;
    }

    /** Draws an axis with its numbers. The result writes its label, which must wait for the other axes' numbers. */
    private static Runnable drawAxis(DrawingSheet sheet, AxisTicks axisTicks, Line2D edge, FigureSizes sizes) {
        Vector2D start = new Vector2D(edge.getX1(), edge.getY1());
        Vector2D along =
                new Vector2D(edge.getX2(), edge.getY2()).subtract(start).normalize();
        Vector2D normal = along.rotateByQuarterCircle(1);
        Vector2D out = normal.dot(start) > 0 ? normal : normal.negate();
        sheet.add(PaintedShape.line(edge, Color.BLACK, sizes.scaled(0.7)));
        double reach = sizes.scaled(5);
        for (TickSet.Tick tick : axisTicks.numbered()) {
            Vector2D at = start.add(along.multiply(axisTicks.position(tick)));
            Vector2D tip = at.add(out.multiply(sizes.scaled(2.5)));
            sheet.add(PaintedShape.line(
                    new Line2D.Double(at.getX(), at.getY(), tip.getX(), tip.getY()), Color.BLACK, sizes.scaled(0.5)));
            Glyphs number = axisTicks.number(tick, sizes.face());
            double half = (Math.abs(out.getX()) * number.width() + Math.abs(out.getY()) * number.height()) / 2;
            Vector2D middle = at.add(out.multiply(sizes.scaled(5) + half));
            sheet.writeIfClear(
                    PlacedText.beside(number, middle.getX(), middle.getY(), 0.5), 0.25 * axisTicks.fontSize());
            reach = Math.max(reach, sizes.scaled(5) + 2 * half);
        }
        Glyphs label = LineBreaker.fit(
                axisTicks.label(sizes.face()).scaled(sizes.font()),
                Math.max(axisTicks.length(), 6 * sizes.font()),
                2,
                0.5);
        double degrees = Math.abs(along.getX()) < 1e-6 ? 90 : -Math.toDegrees(Math.atan(along.getY() / along.getX()));
        Vector2D first = start.add(along.multiply(axisTicks.length() / 2))
                .add(out.multiply(reach + sizes.scaled(4) + label.height() / 2));
        return () -> sheet.write(Stream.iterate(first, at -> at.add(out.multiply(2)))
                .map(at -> PlacedText.beside(label, at.getX(), at.getY(), 0.5).rotated(degrees, at.getX(), at.getY()))
                .filter(text -> sheet.isClearOfText(text.box(2)))
                .findFirst()
                .orElseThrow());
    }

    /** Returns the dots from the farthest to the nearest. */
    private List<PaintedShape> dots(View view, FigureSizes sizes) {
        List<AxisScale> scales = content.scales().subList(0, 3);
        List<Map.Entry<Double, ScatterPainter.Dot>> byDepth = new ArrayList<>();
        for (Series run : content.results()) {
            if (scales.stream().allMatch(scale -> content.shows(run, scale))) {
                for (double[] row : ScatterPainter.rows(content, run, scales)) {
                    Coordinate at = view.of(row);
                    byDepth.add(Map.entry(at.z, new ScatterPainter.Dot(at.x, at.y, row[3], run)));
                }
            }
        }
        return ScatterPainter.shapes(
                content,
                byDepth.stream()
                        .sorted(Map.Entry.comparingByKey())
                        .map(Map.Entry::getValue)
                        .toList(),
                sizes.scaled(0.14) * Math.sqrt(view.side));
    }
}
