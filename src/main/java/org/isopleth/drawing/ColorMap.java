package org.isopleth.drawing;

import java.awt.Color;

/**
 * The colour maps, each from the numbers 0 to 1. Viridis and plasma are by N. Smith and S. van der Walt; blue-red
 * follows ColorBrewer.
 */
public enum ColorMap {
    VIRIDIS("440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725"),
    PLASMA("0d0887 4c02a1 7e03a8 aa2395 cc4778 e66c5c f89540 fdc527 f0f921"),
    BLUE_RED("2166ac 67a9cf d1e5f0 f7f7f7 fddbc7 ef8a62 b2182b"),
    GREYS("d0d0d0 000000");

    private static final int DIGITS = 7;

    private final String anchors;

    ColorMap(String anchors) {
        this.anchors = anchors;
    }

    /** Returns the colour that lies this fraction of the way from one to the other. */
    public static Color blend(Color from, Color to, double fraction) {
        return new Color(
                (int) Math.round(from.getRed() + (to.getRed() - from.getRed()) * fraction),
                (int) Math.round(from.getGreen() + (to.getGreen() - from.getGreen()) * fraction),
                (int) Math.round(from.getBlue() + (to.getBlue() - from.getBlue()) * fraction));
    }

    public static Color faded(Color color, double opacity) {
        return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) Math.round(255 * opacity));
    }

    public Color at(double fraction) {
        int last = anchors.length() / DIGITS;
        double place = last * Math.max(0, Math.min(1, fraction));
        int below = Math.min(last - 1, (int) place);
        return blend(anchor(below), anchor(below + 1), place - below);
    }

    private Color anchor(int index) {
        return new Color(Integer.parseInt(anchors, index * DIGITS, (index + 1) * DIGITS - 1, 16));
    }

    /** Returns whether two colours are too near to tell two runs apart. */
    public static boolean lookAlike(Color one, Color other) {
        return Math.hypot(
                        Math.hypot(one.getRed() - other.getRed(), one.getGreen() - other.getGreen()),
                        one.getBlue() - other.getBlue())
                < 65;
    }
}
