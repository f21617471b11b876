package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.List;
import org.isopleth.drawing.Handle;

/**
 * A handle with all that {@link FigureEdits} needs to turn a drag into a change of the spec. It holds no samples.
 *
 * @param axes those of the panel that is the handle's area, if it is one
 * @param block the box around all the panels of its figure, or of its part of a composed figure
 */
public record FigureHandle(Handle handle, List<Figure.Extent> axes, Rectangle2D block) {}
