package org.isopleth.density.repair;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density2D;
import org.isopleth.density.EstimateMethod;
import org.isopleth.numerics.VectorOps;
import org.isopleth.samples.Bounds;
import org.locationtech.jts.geom.Coordinate;

/**
 * A repaired joint density: a sum of parts, each on a grid that follows its own shape.
 *
 * @param patches in the order of their peaks, from the lowest and widest
 * @param heights the density at the samples, which sets the heights of contours
 * @param x the prior bounds of the first parameter; {@code y} are those of the second
 */
public record PatchedDensity(
        List<Patch> patches,
        SampleHeights heights,
        double effectiveSamples,
        Bounds x,
        Bounds y,
        EstimateMethod method) {
    /**
     * A patch is traced with the earlier ones added, but only up to this many times its own height. Where it adds less
     * than that to them, their own grids resolve them better.
     */
    private static final double MAX_BOOST = 40;

    public double at(double first, double second) {
        return sum(patches, first, second);
    }

    private static double sum(List<Patch> parts, double first, double second) {
        double sum = 0;
        for (Patch patch : parts) {
            sum += patch.at(first, second);
        }
        return sum;
    }

    /**
     * Returns the heights to trace on the grid of one patch, {@code [j][i]}. A contour of the whole density is the union
     * of those of all the patches.
     *
     * @param lowest the lowest height that will be traced
     * @param errors the standard deviations of sampling noise to add
     */
    public double[][] heightsOn(int index, double lowest, double errors) {
        Patch patch = patches.get(index);
        List<Patch> earlier = patches.subList(0, index);
        double[][] values = patch.heights();
        double[][] allowed = patch.grid().shares();
        for (int i = 0; i < values[0].length && (index > 0 || errors != 0); i++) {
            Straightening.Section section =
                    patch.map().sectionAt(patch.grid().x().point(i));
            for (int j = 0; j < values.length; j++) {
                double own = values[j][i];
                if (MAX_BOOST * own >= lowest && own > 0) {
                    Coordinate point = section.toPlane(patch.grid().y().point(j));
                    double others = sum(earlier, point.x, point.y) * (allowed.length == 0 ? 1 : allowed[j][i]);
                    double noise = errors == 0 ? 0 : errors * own * Math.min(1, patch.relativeNoise(i, j));
                    values[j][i] = Math.min(own + others, MAX_BOOST * own) + noise;
                }
            }
        }
        return values;
    }

    static double peakOf(Patch patch) {
        return VectorOps.max(patch.heights());
    }

    public PatchedDensity transposed() {
        return new PatchedDensity(
                patches.stream().map(Patch::transposed).toList(), heights, effectiveSamples, y, x, method);
    }

    /** Returns the size of its arrays, in values of 8 bytes. */
    public long doubles() {
        return 2L * heights.count()
                + patches.stream()
                        .map(Patch::grid)
                        .mapToLong(grid -> (long) grid.x().size() * (grid.y().size() + grid.shares().length))
                        .sum();
    }

    /** Returns the kernel from which the heaviest part started, as it lies in the plane at that part's centre. */
    private Bandwidth typicalKernel() {
        return Collections.max(patches, Comparator.comparingDouble(Patch::share))
                .typicalKernel();
    }

    /** Returns the highest density, if the parts do not overlap; else a little less. */
    public double peak() {
        return peakOf(patches.get(patches.size() - 1));
    }

    /** Returns the grid of this density's copy on one grid, with this one's method and kernel. */
    public Density2D describing(PatchedDensity onOneGrid) {
        Density2D grid = onOneGrid.patches.get(0).grid();
        return new Density2D(
                grid.x(),
                grid.y(),
                grid.values(),
                typicalKernel(),
                effectiveSamples,
                grid.coverage(),
                method.note().stream().toList(),
                grid.shares(),
                method);
    }
}
