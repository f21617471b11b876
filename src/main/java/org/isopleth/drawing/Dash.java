package org.isopleth.drawing;

import java.awt.BasicStroke;
import java.awt.Stroke;

/** The pattern of a line. */
public enum Dash {
    SOLID,
    DASHED,
    DOTTED,
    DASH_DOT;

    /** Returns a stroke. Its pattern grows with the width, but stays visible in a hairline. */
    public Stroke stroke(double width) {
        float unit = (float) Math.max(0.8, width);
        float[] pattern = switch (this) {
            case SOLID -> null;
            case DASHED -> new float[] {3.2f * unit, 2.8f * unit};
            case DOTTED -> new float[] {0.05f, 2.1f * unit};
            case DASH_DOT -> new float[] {4.5f * unit, 2.4f * unit, 0.05f, 2.4f * unit};
        };
        return new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 10, pattern, 0);
    }
}
