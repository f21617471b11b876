package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.LineBreaker;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.PanelSpec;

/**
 * One panel of a composed figure. If it cannot be drawn, it holds the reason, and the rest of the figure stays.
 *
 * @param fault empty unless the figure is
 */
record ComposedPanel(int index, PanelSpec spec, Optional<SingleFigure> figure, String fault) {
    private static final String NOT_DRAWN = " is not drawn. ";
    private static final int FITTING_STEPS = 4;
    private static final Color FAULT_COLOR = new Color(0xb3261e);

    static ComposedPanel of(int index, PanelSpec spec, Supplier<OpenedSpec> opener) {
        try {
            OpenedSpec open = opener.get();
            if (open.results().isEmpty()) {
                throw new BadInputException("It has no run. Choose one for it.");
            }
            if (!open.spec().kind().hasFunction()) {
                open.requireKnown(open.parameters());
            }
            return new ComposedPanel(index, spec, Optional.of(SingleFigure.of(open)), "");
        } catch (BadInputException fault) {
            return new ComposedPanel(index, spec, Optional.empty(), String.valueOf(fault.getMessage()));
        }
    }

    List<Warning> warnings() {
        return figure.map(drawn -> drawn.warnings("panel " + (index + 1)).stream()
                        .map(this::ofThisPanel)
                        .toList())
                .orElseGet(() -> List.of(notDrawn(fault)));
    }

    /** A run that this panel lacks may well be in the others. */
    private Warning ofThisPanel(Warning warning) {
        return warning.message().equals(FigureContent.HAS_NO_PARAMETER)
                ? Warning.of("It is not drawn in panel " + (index + 1) + ": it has none of that panel's parameters.")
                        .in(warning.run(), warning.dataset())
                : warning;
    }

    static boolean saysNotDrawn(Warning warning) {
        return warning.message().matches("(?s)Panel \\d+" + Pattern.quote(NOT_DRAWN) + ".*");
    }

    private Warning notDrawn(String reason) {
        return Warning.of("Panel " + (index + 1) + NOT_DRAWN + reason);
    }

    /** Arranges its axes to this width, with no legend. The sizes give the height, for a kind that can stretch. */
    PanelArrangement axes(double width, FigureSizes sizes) {
        if (figure.isEmpty()) {
            return placeholder(width, sizes);
        }
        FigureLayout layout = figure.get().layout();
        double side = width / layout.panelsAcross();
        PanelArrangement arranged = layout.arrange(side, sizes);
        for (int step = 0; step < FITTING_STEPS && Math.abs(arranged.area().getWidth() - width) > 0.01; step++) {
            side *= width / arranged.area().getWidth();
            arranged = layout.arrange(side, sizes);
        }
        return arranged;
    }

    private PanelArrangement placeholder(double width, FigureSizes sizes) {
        PanelArrangement arranged = new PanelArrangement(sizes);
        Rectangle2D box = new Rectangle2D.Double(0, 0, width, sizes.rowHeight(1, width));
        arranged.addBare(new PanelSlot(box, List.of(), () -> PanelSlot.Contents.of(List.of())));
        arranged.sheet().add(PaintedShape.line(box, FAULT_COLOR, sizes.scaled(0.6), Dash.DASHED));
        Label reason = new Label(Labels.shortened(fault, 120), false);
        Glyphs text = LineBreaker.fit(sizes.face().of(List.of(reason)).scaled(sizes.tickFont()), 0.9 * width, 8, 0.5);
        arranged.sheet()
                .write(PlacedText.beside(text, box.getCenterX(), box.getCenterY(), 0.5)
                        .colored(FAULT_COLOR));
        return arranged;
    }

    /** Marks the slots and handles as this panel's. A fault in its contents then empties this panel only. */
    void claim(PanelArrangement arranged) {
        arranged.sheet().assignTo(index);
        arranged.slots().replaceAll(slot -> new PanelSlot(slot.box(), slot.scales(), () -> contentsOf(slot), index));
    }

    private PanelSlot.Contents contentsOf(PanelSlot slot) {
        try {
            PanelSlot.Contents contents = slot.contents().get();
            List<PaintedShape> shapes = new ArrayList<>(contents.shapes());
            if (spec.isInset()) {
                shapes.add(
                        0,
                        PaintedShape.fill(
                                new Rectangle2D.Double(
                                        0, 0, slot.box().getWidth(), slot.box().getHeight()),
                                Color.WHITE));
            }
            return new PanelSlot.Contents(shapes, contents.warnings(), contents.pointLevels());
        } catch (BadInputException late) {
            return new PanelSlot.Contents(List.of(), List.of(notDrawn(String.valueOf(late.getMessage()))), List.of());
        }
    }
}
