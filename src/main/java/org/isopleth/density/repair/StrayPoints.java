package org.isopleth.density.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Gathers the points that lie far off the ridge of their part, such as those of another turn of a spiral, into a part of
 * their own. On the grid of that ridge they would be smoothed into long streaks across it.
 */
final class StrayPoints {
    /** A point is a stray if it is this many widths from its ridge. */
    private static final double MAX_WIDTHS = 5;

    /** Strays that are worth fewer samples than this are left out. They then lie outside every contour. */
    private static final int MIN_SAMPLES = 12;

    private StrayPoints() {}

    /** Returns the parts without their strays, and then those. The samples are the effective ones of all the parts. */
    static List<Partition.Part> separated(List<Partition.Part> parts, double samples) {
        if (parts.size() == 1) {
            return parts;
        }
        List<Partition.Part> separated = new ArrayList<>();
        List<Points> strays = new ArrayList<>();
        for (Partition.Part part : parts) {
            Points points = part.points();
            Straightening map = part.choice().map();
            double[] near = points.weights().clone();
            double[] far = new double[near.length];
            for (int k = 0; k < near.length && !map.isIdentity(); k++) {
                if (Math.abs(map.toGrid(points.x()[k], points.y()[k]).y) > MAX_WIDTHS) {
                    far[k] = near[k];
                    near[k] = 0;
                }
            }
            separated.add(new Partition.Part(Points.withWeight(points.x(), points.y(), near), part.choice()));
            strays.add(Points.withWeight(points.x(), points.y(), far));
        }
        Points all = new Points(joined(strays, Points::x), joined(strays, Points::y), joined(strays, Points::weights));
        double total = parts.stream().mapToDouble(part -> part.points().total()).sum();
        if (all.size() >= MIN_SAMPLES && all.total() / total * samples >= MIN_SAMPLES) {
            separated.add(new Partition.Part(all, StraighteningSearch.Choice.NONE));
        }
        return separated.stream().filter(part -> part.points().size() > 0).toList();
    }

    private static double[] joined(List<Points> all, Function<Points, double[]> column) {
        return all.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
    }
}
