package org.isopleth.density.repair;

import java.util.Arrays;
import java.util.List;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Range;
import org.isopleth.numerics.VectorOps;
import org.locationtech.jts.geom.Coordinate;

/**
 * Puts a repaired density on one rectangular grid, for output. Each axis is warped to suit its samples. A point has the
 * density there, unless a feature is thinner than its cell; it then has the mean over the cell, so that no probability
 * is lost.
 */
final class PatchRaster {
    private static final int POINTS = 400;
    /** A cell of a patch is cut into pieces about this fraction of a cell of the raster. */
    private static final double PIECE = 0.4;

    private static final int MAX_PIECES = 48;
    /** A cell of a patch with less probability than this is not cut up. */
    private static final double NEGLIGIBLE = 1e-8;
    /** The density at a point is used if it is within this fraction of the mean over its cell. */
    private static final double AGREEMENT = 0.15;

    private final GridAxis x;
    private final GridAxis y;
    private final double[][] masses;

    private PatchRaster(GridAxis x, GridAxis y) {
        this.x = x;
        this.y = y;
        masses = new double[y.size()][x.size()];
    }

    static Patch of(PatchedDensity density, Points points, PlaneAxis x, PlaneAxis y) {
        double samples = density.effectiveSamples();
        PatchRaster raster = new PatchRaster(
                axis(x.warped(points.x(), points.weights(), samples)),
                axis(y.warped(points.y(), points.weights(), samples)));
        density.patches().forEach(raster::add);

        double coverage = Math.min(
                1, Arrays.stream(raster.masses).flatMapToDouble(Arrays::stream).sum());

        Density2D grid = new Density2D(
                raster.x,
                raster.y,
                raster.values(density),
                new Bandwidth(0, 0, 0),
                samples,
                coverage,
                List.of(),
                new double[0][],
                density.method());
        return new Patch(grid, Straightening.NONE, coverage);
    }

    private static GridAxis axis(WarpedAxis warped) {
        Range extent = warped.marginal().extent();
        return warped.unwarped(new GridAxis(
                extent.lower(),
                extent.upper(),
                POINTS,
                GridAxis.Kind.CONTINUOUS,
                extent.lowerBounded(),
                extent.upperBounded()));
    }

    private void add(Patch patch) {
        Density2D grid = patch.grid();
        for (int j = 0; j < grid.y().size(); j++) {
            for (int i = 0; i < grid.x().size(); i++) {
                double mass = patch.share()
                        * (grid.values()[j][i] * grid.x().step() * grid.y().step())
                        * grid.x().share(i)
                        * grid.y().share(j);
                if (mass > 0) {
                    addCell(patch, i, j, mass);
                }
            }
        }
    }

    private void addCell(Patch patch, int i, int j, double mass) {
        Density2D grid = patch.grid();
        double fromU = grid.x().valueAt(Math.max(0, i - 0.5));
        double toU = grid.x().valueAt(Math.min(grid.x().size() - 1, i + 0.5));
        double fromV = grid.y().valueAt(Math.max(0, j - 0.5));
        double toV = grid.y().valueAt(Math.min(grid.y().size() - 1, j + 0.5));
        Coordinate corner = patch.map().toPlane(fromU, fromV);
        int alongU = mass < NEGLIGIBLE ? 1 : pieces(corner, patch.map().toPlane(toU, fromV));
        int alongV = mass < NEGLIGIBLE ? 1 : pieces(corner, patch.map().toPlane(fromU, toV));
        for (int a = 0; a < alongU; a++) {
            Straightening.Section section = patch.map().sectionAt(fromU + (toU - fromU) * (a + 0.5) / alongU);
            for (int b = 0; b < alongV; b++) {
                deposit(section.toPlane(fromV + (toV - fromV) * (b + 0.5) / alongV), mass / alongU / alongV);
            }
        }
    }

    private int pieces(Coordinate from, Coordinate to) {
        double cells = Math.max(
                Math.abs(x.positionOf(to.x) - x.positionOf(from.x)),
                Math.abs(y.positionOf(to.y) - y.positionOf(from.y)));
        return (int) Math.max(1, Math.min(MAX_PIECES, Math.ceil(cells / PIECE)));
    }

    /** Shares a mass between the four nearest points. */
    private void deposit(Coordinate point, double mass) {
        double column = x.positionOf(point.x);
        double row = y.positionOf(point.y);
        if (column >= 0 && row >= 0 && column < x.size() - 1 && row < y.size() - 1) {
            int i = (int) column;
            int j = (int) row;
            double right = column - i;
            double up = row - j;
            masses[j][i] += mass * (1 - right) * (1 - up);
            masses[j][i + 1] += mass * right * (1 - up);
            masses[j + 1][i] += mass * (1 - right) * up;
            masses[j + 1][i + 1] += mass * right * up;
        }
    }

    /** Returns the density at the points, which integrates to 1. */
    private double[][] values(PatchedDensity density) {
        double[][] values = new double[y.size()][x.size()];
        double total = 0;
        for (int j = 0; j < y.size(); j++) {
            for (int i = 0; i < x.size(); i++) {
                double area = x.step() * x.share(i) * y.step() * y.share(j);
                double mean = masses[j][i] / area;
                double atPoint = mean > 0 ? density.at(x.point(i), y.point(j)) : 0;
                values[j][i] = Math.abs(atPoint - mean) < AGREEMENT * mean ? atPoint : mean;
                total += values[j][i] * area;
            }
        }
        for (double[] row : values) {
            VectorOps.divide(row, total);
        }
        return values;
    }
}
