package org.isopleth.density.repair;

import java.util.Arrays;

/**
 * Counts the islands and holes of a contour that hold almost no probability. Each is the trace of a few samples, and
 * would vanish without them. Runs of cells on each side of the contour are joined row by row.
 */
final class SmallRings {
    private static final double MAX_PROBABILITY = 0.01;

    private int count;
    private int[] parents = new int[1024];
    private int[] ends = new int[parents.length];
    private boolean[] inside = new boolean[parents.length];
    private double[] masses = new double[parents.length];

    private SmallRings() {}

    static int count(double[][] values, double height, double cellArea) {
        SmallRings runs = new SmallRings();
        int previous = 0;
        for (int j = 0; j < values.length; j++) {
            int first = runs.count;
            runs.addRow(values[j], height, cellArea, j == 0 || j == values.length - 1);
            runs.join(previous, first);
            previous = first;
        }
        int small = 0;
        for (int run = 0; run < runs.count; run++) {
            small += runs.parents[run] == run && runs.masses[run] < MAX_PROBABILITY ? 1 : 0;
        }
        return small;
    }

    private void addRow(double[] row, double height, double cellArea, boolean onEdge) {
        for (int start = 0, end = 0; start < row.length; start = end) {
            boolean above = row[start] >= height;
            double sum = 0;
            for (; end < row.length && (row[end] >= height) == above; end++) {
                sum += row[end];
            }
            // What lies outside the contour and reaches the edge of the grid is no hole.
            boolean open = !above && (onEdge || start == 0 || end == row.length);
            add(end, above, open ? 1 : sum * cellArea);
        }
    }

    private void add(int end, boolean above, double mass) {
        if (count == parents.length) {
            parents = Arrays.copyOf(parents, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
            inside = Arrays.copyOf(inside, 2 * count);
            masses = Arrays.copyOf(masses, 2 * count);
        }
        parents[count] = count;
        ends[count] = end;
        inside[count] = above;
        masses[count++] = mass;
    }

    /** Joins the runs of the newest row, which start at {@code first}, to those that they touch in the row before. */
    private void join(int previous, int first) {
        for (int lower = previous, upper = first; lower < first && upper < count; ) {
            if (inside[lower] == inside[upper]) {
                int kept = root(lower);
                int merged = root(upper);
                if (kept != merged) {
                    parents[merged] = kept;
                    masses[kept] += masses[merged];
                }
            }
            int order = Integer.compare(ends[lower], ends[upper]);
            lower += order <= 0 ? 1 : 0;
            upper += order >= 0 ? 1 : 0;
        }
    }

    private int root(int run) {
        int root = run;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }
}
