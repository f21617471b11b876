package org.isopleth.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the paths of an SVG, to a hundredth of a point. Consecutive strokes of one opaque style become one path, since
 * a figure has thousands of ticks and a browser is slow with that many elements.
 */
final class SvgPaths {
    /** Coordinates are clamped to this, which is far off any page and still exact in hundredths. */
    private static final double MAX_COORDINATE = 1e9;

    private static final List<String> CAPS = List.of("butt", "round", "square");
    private static final List<String> JOINS = List.of("miter", "round", "bevel");
    private static final int[] POINTS_OF_SEGMENT = {1, 1, 2, 3, 0};

    private final StringBuilder text = new StringBuilder();
    /** The last point, and the first point of its subpath, in hundredths. */
    private final long[] here = new long[2];

    private final long[] start = new long[2];
    private @Nullable Shape clip;
    private int clips;
    private boolean isInPath;
    private @Nullable Color joinableColor;
    private @Nullable BasicStroke joinableStroke;

    void clipTo(@Nullable Shape next) {
        if (next == clip) {
            return;
        }
        endPath();
        text.append(clip == null ? "" : "</g>\n");
        clip = next;
        if (next != null) {
            text.append("<clipPath id=\"clip").append(++clips).append("\"><path d=\"");
            outline(next.getPathIterator(null));
            text.append("\"/></clipPath><g clip-path=\"url(#clip").append(clips).append(")\">\n");
        }
    }

    void fill(PathIterator shape, Color color) {
        startPath("fill", color);
        text.append(shape.getWindingRule() == PathIterator.WIND_EVEN_ODD ? " fill-rule=\"evenodd\" d=\"" : " d=\"");
        outline(shape);
    }

    void stroke(PathIterator shape, Color color, BasicStroke stroke) {
        if (!color.equals(joinableColor) || !stroke.equals(joinableStroke)) {
            startPath("stroke", color);
            text.append(" fill=\"none\"");
            attribute("stroke-width", Float.toString(stroke.getLineWidth()));
            attribute("stroke-linecap", CAPS.get(stroke.getEndCap()));
            attribute("stroke-linejoin", JOINS.get(stroke.getLineJoin()));
            attribute("stroke-miterlimit", Float.toString(Math.max(1, stroke.getMiterLimit())));
            if (stroke.getDashArray() != null) {
                attribute(
                        "stroke-dasharray",
                        Arrays.toString(stroke.getDashArray()).replaceAll("[\\[\\] ]", ""));
                attribute("stroke-dashoffset", Float.toString(stroke.getDashPhase()));
            }
            text.append(" d=\"");
            joinableColor = color.getAlpha() == 255 ? color : null;
            joinableStroke = stroke;
        }
        outline(shape);
    }

    String finish() {
        clipTo(null);
        endPath();
        return text.toString();
    }

    private void startPath(String part, Color color) {
        endPath();
        isInPath = true;
        text.append("<path");
        attribute(part, "rgb(" + color.getRed() + "," + color.getGreen() + "," + color.getBlue() + ")");
        if (color.getAlpha() < 255) {
            attribute(part + "-opacity", Double.toString(Math.round(color.getAlpha() / 0.255) / 1000.0));
        }
    }

    private void endPath() {
        text.append(isInPath ? "\"/>\n" : "");
        isInPath = false;
        joinableColor = null;
    }

    private void attribute(String name, String value) {
        text.append(' ').append(name).append("=\"").append(value).append('"');
    }

    private void outline(PathIterator shape) {
        double[] points = new double[6];
        boolean isBroken = true;
        for (; !shape.isDone(); shape.next()) {
            int segment = shape.currentSegment(points);
            int count = 2 * POINTS_OF_SEGMENT[segment];
            // A point that is not a number leaves a gap, as it does in a PNG.
            if (count > 0 && !Double.isNaN(sum(points, count))) {
                segment(isBroken ? PathIterator.SEG_MOVETO : segment, points, count);
                isBroken = false;
            } else if (count > 0) {
                isBroken = true;
            } else if (!isBroken) {
                text.append('Z');
                System.arraycopy(start, 0, here, 0, 2);
            }
        }
    }

    private static double sum(double[] values, int count) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += values[k];
        }
        return sum;
    }

    /** Writes one segment. All but a move are relative to the last point, since such numbers are half as long. */
    private void segment(int kind, double[] points, int count) {
        boolean moves = kind == PathIterator.SEG_MOVETO;
        text.append("Mlqc".charAt(kind));
        int first = moves ? count - 2 : 0;
        for (int k = first; k < count; k++) {
            number(hundredths(points[k]) - (moves ? 0 : here[k % 2]), k > first);
        }
        here[0] = hundredths(points[count - 2]);
        here[1] = hundredths(points[count - 1]);
        if (moves) {
            System.arraycopy(here, 0, start, 0, 2);
        }
    }

    private static long hundredths(double value) {
        return Math.round(100 * (Math.abs(value) < MAX_COORDINATE ? value : Math.copySign(MAX_COORDINATE, value)));
    }

    private void number(long hundredths, boolean afterAnother) {
        long size = Math.abs(hundredths);
        if (hundredths < 0 || afterAnother) {
            text.append(hundredths < 0 ? '-' : ' ');
        }
        if (size >= 100 || size == 0) {
            text.append(size / 100);
        }
        if (size % 100 > 0) {
            text.append('.').append((char) ('0' + size / 10 % 10));
        }
        if (size % 10 > 0) {
            text.append((char) ('0' + size % 10));
        }
    }
}
