package org.isopleth.figure.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Traces the outline of the region where a gridded function reaches a height, by marching squares. A ring of cells of
 * no width surrounds the grid, so a region that meets the edge is closed exactly along it.
 */
public final class Isolines {
    private final double[] x;
    private final double[] y;
    private final double[][] values;
    private final double[][] shares;
    private final double height;
    private final Map<Crossing, Step> steps = new LinkedHashMap<>();

    /** A section of an outline: a true contour, or a part of the grid's edge. */
    public record Section(List<Coordinate> points, boolean alongEdge) {}

    /** The side of a cell from a point inside the region to one outside. */
    private record Crossing(int insideI, int insideJ, int outsideI, int outsideJ) {
        // A record's own methods are slow until Java has optimised them, and a figure has many thousands of these.
        @Override
        public int hashCode() {
            return 4099 * (insideJ + outsideJ) + insideI + outsideI;
        }

        @Override
        public boolean equals(@Nullable Object object) {
            return object instanceof Crossing other
                    && insideI == other.insideI
                    && insideJ == other.insideJ
                    && outsideI == other.outsideI
                    && outsideJ == other.outsideJ;
        }
    }

    private record Step(Crossing to, boolean alongEdge) {}

    private Isolines(double[] x, double[] y, double[][] values, double[][] shares, double height) {
        this.shares = shares;
        this.x = x;
        this.y = y;
        this.values = values;
        this.height = height;
    }

    /**
     * Returns closed rings, each as its sections in order. {@code values[j][i]} is at {@code x[i]}, {@code y[j]}.
     *
     * @param shares of each point's cell that lie within a prior edge that crosses the grid, by which the values are
     *     multiplied; empty for none
     */
    static List<List<Section>> trace(double[] x, double[] y, double[][] values, double[][] shares, double height) {
        Isolines tracer = new Isolines(x, y, values, shares, height);
        byte[] lower = new byte[x.length + 2];
        byte[] upper = new byte[x.length + 2];
        for (int j = -1; j < y.length; j++) {
            byte[] spare = lower;
            lower = upper;
            upper = spare;
            tracer.markInside(j + 1, upper);
            tracer.addStepsBetween(lower, upper, j);
        }
        List<List<Section>> rings = new ArrayList<>();
        while (!tracer.steps.isEmpty()) {
            rings.add(tracer.followRing(tracer.steps.keySet().iterator().next()));
        }
        return rings;
    }

    /** Marks each point of a row with 1 if it is inside and else 0, after one mark for the surrounding ring. */
    private void markInside(int j, byte[] marks) {
        Arrays.fill(marks, (byte) 0);
        double[] row = j < y.length ? values[j] : new double[0];
        // A point inside has a share of at least a half, so dividing by it at most doubles the value.
        double minValue = shares.length == 0 ? height : height / 2;
        for (int i = 0; i < row.length; i++) {
            if (row[i] >= minValue && isInside(i, j)) {
                marks[i + 1] = 1;
            }
        }
    }

    /** Adds the steps of each cell in a row that has corners both inside and outside. */
    private void addStepsBetween(byte[] lower, byte[] upper, int j) {
        for (int i = 0; i < lower.length - 1; i++) {
            if (lower[i] == upper[i]) {
                int same = Math.min(runLength(lower, i), runLength(upper, i));
                i += same - 1;
            }
            if (i < lower.length - 1) {
                addSteps(i - 1, j);
            }
        }
    }

    private static int runLength(byte[] marks, int from) {
        int change = Arrays.mismatch(marks, from, marks.length - 1, marks, from + 1, marks.length);
        return change < 0 ? marks.length - from : change + 1;
    }

    /** Joins each side where a walk round the cell leaves the region to the next where it comes back. */
    private void addSteps(int i, int j) {
        int[] cornerI = {i, i + 1, i + 1, i};
        int[] cornerJ = {j, j, j + 1, j + 1};
        boolean alongEdge = !isOnGrid(i, j) || !isOnGrid(i + 1, j + 1);
        for (int corner = 0; corner < 4; corner++) {
            int next = (corner + 1) % 4;
            if (isInside(cornerI[corner], cornerJ[corner]) && !isInside(cornerI[next], cornerJ[next])) {
                int last = next;
                while (!isInside(cornerI[(last + 1) % 4], cornerJ[(last + 1) % 4])) {
                    last = (last + 1) % 4;
                }
                int back = (last + 1) % 4;
                steps.put(
                        new Crossing(cornerI[corner], cornerJ[corner], cornerI[next], cornerJ[next]),
                        new Step(new Crossing(cornerI[back], cornerJ[back], cornerI[last], cornerJ[last]), alongEdge));
            }
        }
    }

    private List<Section> followRing(Crossing start) {
        List<Section> ring = new ArrayList<>();
        Crossing here = start;
        for (Step step = steps.remove(here); step != null; step = steps.remove(here)) {
            if (ring.isEmpty() || ring.get(ring.size() - 1).alongEdge() != step.alongEdge()) {
                ring.add(new Section(new ArrayList<>(List.of(locate(here))), step.alongEdge()));
            }
            here = step.to();
            ring.get(ring.size() - 1).points().add(locate(here));
        }
        return ring;
    }

    private Coordinate locate(Crossing side) {
        if (!isOnGrid(side.outsideI, side.outsideJ)) {
            return new Coordinate(x[side.insideI], y[side.insideJ]);
        }
        double inside = heightAt(side.insideI, side.insideJ);
        double share = shareAt(side.insideI, side.insideJ);
        double beyond = shareAt(side.outsideI, side.outsideJ);
        double outside = beyond > 0 ? heightAt(side.outsideI, side.outsideJ) : inside;
        double t = Math.min(
                outside < height || outside == 0 ? (inside - height) / (inside - outside) : 1,
                beyond < 0.5 ? (share - 0.5) / (share - beyond) : 1);
        return new Coordinate(
                x[side.insideI] + t * (x[side.outsideI] - x[side.insideI]),
                y[side.insideJ] + t * (y[side.outsideJ] - y[side.insideJ]));
    }

    private boolean isOnGrid(int i, int j) {
        return i >= 0 && j >= 0 && i < x.length && j < y.length;
    }

    private boolean isInside(int i, int j) {
        return isOnGrid(i, j) && shareAt(i, j) >= 0.5 && heightAt(i, j) >= height && values[j][i] > 0;
    }

    private double shareAt(int i, int j) {
        return shares.length == 0 ? 1 : shares[j][i];
    }

    private double heightAt(int i, int j) {
        return values[j][i] / shareAt(i, j);
    }
}
