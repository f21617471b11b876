package org.isopleth.drawing;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A surface on which shapes and text are laid out. It records the room that is taken, so that more can be placed where
 * it touches nothing.
 */
public final class DrawingSheet {
    private final List<Consumer<Graphics2D>> painters = new ArrayList<>();
    private final List<PlacedText> texts = new ArrayList<>();
    private final List<Shape> textBoxes = new ArrayList<>();
    private final List<Rectangle2D> blocks = new ArrayList<>();

    public void add(PaintedShape painted) {
        painters.add(painted::paint);
    }

    public void paint(Consumer<Graphics2D> painter) {
        painters.add(painter);
    }

    /** Marks the room of something that is not text as taken. */
    public void reserve(Rectangle2D block) {
        blocks.add(block);
    }

    public void write(PlacedText text) {
        texts.add(text);
        textBoxes.add(text.box(0));
    }

    /** Writes the text, unless it would come within the gap of other text. */
    public void writeIfClear(PlacedText text, double gap) {
        if (isClearOfText(text.box(gap))) {
            write(text);
        }
    }

    public void place(DrawingSheet other, double dx, double dy) {
        Drawing shapes = new Drawing(0, 0, g -> other.painters.forEach(painter -> painter.accept(g)));
        painters.add(g -> shapes.paint(g, dx, dy));
        other.texts.forEach(text -> write(text.moved(dx, dy)));
        other.blocks.forEach(block -> reserve(moved(block, dx, dy)));
    }

    public static Rectangle2D moved(Rectangle2D box, double dx, double dy) {
        return new Rectangle2D.Double(box.getX() + dx, box.getY() + dy, box.getWidth(), box.getHeight());
    }

    public boolean isClearOfText(Shape shape) {
        Rectangle2D around = shape.getBounds2D();
        return textBoxes.stream().filter(box -> box.intersects(around)).noneMatch(box -> {
            Area common = new Area(box);
            common.intersect(new Area(shape));
            return !common.isEmpty();
        });
    }

    public boolean isFree(Shape shape) {
        return blocks.stream().noneMatch(shape::intersects) && isClearOfText(shape);
    }

    /** Returns the bounding box of the text and the reserved room. */
    public Rectangle2D bounds() {
        return Stream.concat(blocks.stream(), textBoxes.stream().map(Shape::getBounds2D))
                .reduce(Rectangle2D::createUnion)
                .orElseGet(Rectangle2D.Double::new);
    }

    public List<PlacedText> texts() {
        return List.copyOf(texts);
    }

    public Drawing drawing(double width, double height) {
        return new Drawing(width, height, g -> {
            painters.forEach(painter -> painter.accept(g));
            texts.forEach(text -> text.painted().paint(g));
        });
    }
}
