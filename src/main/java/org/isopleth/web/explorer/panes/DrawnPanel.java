package org.isopleth.web.explorer.panes;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import org.isopleth.drawing.Target;
import org.isopleth.figure.Figure;
import org.isopleth.spec.FigureKind;
import org.isopleth.web.session.EnlargedPanel;

/**
 * A panel as the page shows it, or the room between the panels.
 *
 * @param part the index of the composed figure's panel that it belongs to, or {@link Target#WHOLE_FIGURE}
 * @param block the box around all the panels of its figure, or of its part
 * @param isOneOfSeveral whether the figure has other panels beside it. The columns of a forest plot count as one
 */
public record DrawnPanel(
        int part, Rectangle2D box, List<Figure.Extent> axes, Rectangle2D block, boolean isOneOfSeveral) {
    static DrawnPanel of(Figure figure, FigureKind kind, Figure.Panel panel) {
        return new DrawnPanel(
                panel.part(),
                new Rectangle2D.Double(
                        panel.x(),
                        panel.y(),
                        panel.drawing().width(),
                        panel.drawing().height()),
                panel.axes(),
                figure.blockOf(panel.part()),
                figure.panelCount() > 1 && kind.hasParameterAxes());
    }

    static DrawnPanel outside(Figure figure) {
        Rectangle2D block = figure.blockOf(Target.WHOLE_FIGURE);
        return new DrawnPanel(Target.WHOLE_FIGURE, block, List.of(), block, false);
    }

    public List<String> names() {
        return axes.stream().map(Figure.Extent::name).toList();
    }

    /** Returns what names it as an {@link EnlargedPanel}, if it can be one. */
    public Optional<List<String>> enlargedNames() {
        return Optional.of(part == Target.WHOLE_FIGURE ? names() : EnlargedPanel.namesOfPart(part))
                .filter(names -> isOneOfSeveral && !names.isEmpty());
    }
}
