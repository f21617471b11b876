package org.isopleth.figure;

import java.awt.Color;
import java.util.List;
import org.isopleth.analysis.Analysis;

/** One run as a figure shows it. */
record Series(Analysis analysis, String title, Color color, List<Double> levels) {

    /** The fill of a contour, counted from the outermost, which is the palest. */
    Color shade(int index, double opacity) {
        double white = levels.size() == 1 ? 0.3 : 0.64 - 0.56 * index / (levels.size() - 1);
        return new Color(
                (int) Math.round(color.getRed() + (255 - color.getRed()) * white),
                (int) Math.round(color.getGreen() + (255 - color.getGreen()) * white),
                (int) Math.round(color.getBlue() + (255 - color.getBlue()) * white),
                (int) Math.round(255 * opacity));
    }
}
