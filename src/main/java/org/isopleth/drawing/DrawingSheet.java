package org.isopleth.drawing;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A surface on which shapes and text are laid out. It records the room that is taken, so that more can be placed where
 * it touches nothing.
 */
public final class DrawingSheet {
    private final List<Consumer<Graphics2D>> painters = new ArrayList<>();
    private final List<PlacedText> texts = new ArrayList<>();
    /** The texts that are no part of something movable. */
    private final List<PlacedText> fixedTexts = new ArrayList<>();

    private final List<Handle> handles = new ArrayList<>();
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
        fixedTexts.add(text);
        occupy(text);
    }

    /** Writes text that can be edited in place. */
    public void write(PlacedText text, Target target) {
        write(text);
        add(Handle.fixed(target, text.box(0).getBounds2D()));
    }

    private void occupy(PlacedText text) {
        texts.add(text);
        textBoxes.add(text.box(0));
    }

    public void add(Handle handle) {
        handles.add(handle);
    }

    /** Adds a part that the page can move by itself. It is drawn over all else. */
    public void addMovable(Handle handle, DrawingSheet part) {
        add(handle.with(handle.target(), Optional.of(part.drawing(0, 0))));
        handles.addAll(part.handles);
        part.texts.forEach(this::occupy);
        blocks.addAll(part.blocks);
    }

    /** Says that all the handles so far belong to this panel of a composed figure. */
    public void assignTo(int panel) {
        handles.replaceAll(handle -> handle.with(handle.target().inPanel(panel), handle.drawing()));
    }

    public List<Handle> handles() {
        return List.copyOf(handles);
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
        other.texts.forEach(text -> occupy(text.moved(dx, dy)));
        other.fixedTexts.forEach(text -> fixedTexts.add(text.moved(dx, dy)));
        other.handles.forEach(handle -> add(handle.moved(dx, dy)));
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
            fixedDrawing(width, height).painter().accept(g);
            handles.forEach(handle -> handle.drawing().ifPresent(part -> part.paint(g, 0, 0)));
        });
    }

    /** Returns the drawing without its movable parts. */
    public Drawing fixedDrawing(double width, double height) {
        return new Drawing(width, height, g -> {
            painters.forEach(painter -> painter.accept(g));
            fixedTexts.forEach(text -> text.painted().paint(g));
        });
    }
}
