package org.isopleth.density.repair;

import org.ejml.data.DMatrix2x2;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density2D;
import org.isopleth.density.EstimateMethod;
import org.isopleth.density.GridAxis;
import org.locationtech.jts.geom.Coordinate;

/**
 * The density of one part of the samples, on a grid that follows its shape.
 *
 * @param grid the density over u and v, which integrates to 1
 * @param share the fraction of all the weight that is on this grid
 */
public record Patch(Density2D grid, Straightening map, double share) {

    /** Returns this part's contribution to the density at a point of the plane. */
    double at(double x, double y) {
        double u = map.frame().along(x, y);
        if (grid.x().kind() == GridAxis.Kind.CONTINUOUS
                && (u < grid.x().start() || u > grid.x().end())) {
            return 0;
        }
        double v = map.across(x, y, u);
        double height = grid.y().interpolate(v, j -> grid.x().interpolate(u, i -> grid.values()[j][i]));
        return height == 0 ? 0 : share * height / map.width(u);
    }

    /** Returns what a sample that had all the weight would add to the density at its own place. */
    double ownContribution(double x, double y) {
        if (!grid.method().equals(EstimateMethod.STANDARD)) {
            // Only a kernel has one. Fitted models have few parameters, so one sample hardly moves them.
            return 0;
        }
        Coordinate point = map.toGrid(x, y);
        return OwnContribution.ofUnitWeight(grid.bandwidth())
                / grid.x().stretchAt(point.x)
                / grid.y().stretchAt(point.y)
                / map.width(point.x);
    }

    /** Returns the contribution to the density in the plane at each grid point, {@code [j][i]}. */
    double[][] heights() {
        double[][] heights = new double[grid.y().size()][grid.x().size()];
        for (int i = 0; i < grid.x().size(); i++) {
            double factor = share / map.width(grid.x().point(i));
            for (int j = 0; j < heights.length; j++) {
                heights[j][i] = factor * grid.values()[j][i];
            }
        }
        return heights;
    }

    /** Returns the standard deviation of a kernel estimate's height at a grid point, as a fraction of that height. */
    double relativeNoise(int i, int j) {
        // The variance is the height times the integral of the squared kernel, which is about half its peak.
        double squared = OwnContribution.ofUnitWeight(grid.bandwidth()) / 2;
        return Math.sqrt(
                squared / grid.x().stretch(i) / grid.y().stretch(j) / grid.values()[j][i] / grid.effectiveSamples());
    }

    /** Returns the kernel as it lies in the plane, at the most probable cell. */
    Bandwidth typicalKernel() {
        int column = 0;
        int row = 0;
        double most = 0;
        for (int j = 0; j < grid.y().size(); j++) {
            for (int i = 0; i < grid.x().size(); i++) {
                double mass =
                        grid.values()[j][i] * grid.x().stretch(i) * grid.y().stretch(j);
                if (mass > most) {
                    most = mass;
                    column = i;
                    row = j;
                }
            }
        }
        Bandwidth kernel =
                grid.bandwidth().scaled(grid.x().stretch(column), grid.y().stretch(row));
        if (map.isIdentity()) {
            return kernel;
        }
        double u = grid.x().point(column);
        double v = grid.y().point(row);
        Coordinate centre = map.toPlane(u, v);
        Coordinate along = map.toPlane(u + kernel.x(), v);
        Coordinate across = map.toPlane(u, v + kernel.y());
        // Each parameter is measured in its own unit, where no square can overflow.
        double unitX = Math.hypot(along.x - centre.x, across.x - centre.x);
        double unitY = Math.hypot(along.y - centre.y, across.y - centre.y);
        DMatrix2x2 sides = new DMatrix2x2(
                (along.x - centre.x) / unitX,
                (across.x - centre.x) / unitX,
                (along.y - centre.y) / unitY,
                (across.y - centre.y) / unitY);
        return new Bandwidth(1, 1, kernel.correlation()).transformed(sides).scaled(unitX, unitY);
    }

    Patch transposed() {
        return map.isIdentity() ? new Patch(grid.transposed(), map, share) : new Patch(grid, map.transposed(), share);
    }
}
