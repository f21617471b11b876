package org.isopleth.density.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.numerics.SkylineMatrix;

/**
 * The basis functions whose weighted sum is a log-density: tensor products of B-splines in {@link
 * StraightenedCoordinates}, and then the log of the distance to each cusp.
 */
final class SplineBasis {

    final SplineKnots along;
    final SplineKnots across;
    /** The number of splines across, which is 1 in one dimension. */
    final int depth;

    final int size;

    private final CountedCells cells;
    private final StraightenedCoordinates coordinates;
    private final List<Cusp> cusps;
    /** For each cell: the functions that are not zero there, their values, and the rest of the log of its count. */
    private final int[][] indices;

    private final double[][] values;
    private final double[] offsets;

    /** The log of the distance to a bound. The softening keeps it finite on the bound itself. */
    record Cusp(boolean ofY, double bound, double softening) {
        static List<Cusp> possibleIn(CountedCells cells) {
            List<Cusp> cusps = new ArrayList<>();
            for (int axis = 0; axis < cells.axes().size(); axis++) {
                FitDomainAxis domain = cells.axes().get(axis);
                for (double bound : domain.cusps()) {
                    cusps.add(new Cusp(axis == 1, bound, domain.step() / 4));
                }
            }
            return cusps;
        }

        double at(double coordinate) {
            return Math.log(Math.abs(coordinate - bound) + softening);
        }
    }

    SplineBasis(CountedCells cells, StraightenedCoordinates coordinates, int splines, List<Cusp> cusps) {
        this.cusps = cusps;
        this.cells = cells;
        this.coordinates = coordinates;
        double[] acrossAt = new double[cells.size()];
        Arrays.setAll(acrossAt, cell -> coordinates.across(cells.x()[cell], cells.y()[cell]));
        List<FitDomainAxis> axes = cells.axes();

        along = new SplineKnots(splines, coordinates.swapped() ? cells.y() : cells.x(), cells, axes.get(0));
        across = new SplineKnots(splines, acrossAt, cells, axes.get(axes.size() - 1));
        depth = cells.isPlane() ? splines : 1;

        size = splines() + cusps.size();
        int nonZero = SplineKnots.ORDER * Math.min(depth, SplineKnots.ORDER) + cusps.size();
        indices = new int[cells.size()][nonZero];
        values = new double[cells.size()][nonZero];
        offsets = new double[cells.size()];
        for (int cell = 0; cell < offsets.length; cell++) {
            tabulate(cell, acrossAt[cell]);
        }
    }

    /** Returns the cusps whose power, by these coefficients, is at least this far from 0. */
    List<Cusp> cuspsOfPower(double minPower, double[] coefficients) {
        return IntStream.range(0, cusps.size())
                .filter(k -> Math.abs(coefficients[splines() + k]) >= minPower)
                .mapToObj(cusps::get)
                .toList();
    }

    int splines() {
        return along.size * depth;
    }

    /**
     * Returns the index of the product of spline i along and spline j across, either of which may have wrapped round.
     */
    int indexOf(int i, int j) {
        return i % along.size * depth + j % depth;
    }

    private void tabulate(int cell, double acrossAt) {
        double alongAt = coordinates.along(cells.x()[cell], cells.y()[cell]);
        double[] first = new double[SplineKnots.ORDER];
        double[] second = {1, 0, 0, 0};
        int i = along.locate(along.position(alongAt), first);
        int j = 0;
        offsets[cell] = Math.log(cells.areas()[cell])
                - coordinates.logScaleAt(alongAt)
                + along.tailDecay(along.position(alongAt));
        if (cells.isPlane()) {
            j = across.locate(across.position(acrossAt), second);
            offsets[cell] += across.tailDecay(across.position(acrossAt));
        }
        int next = 0;
        for (int a = 0; a < SplineKnots.ORDER; a++) {
            for (int b = 0; b < Math.min(depth, SplineKnots.ORDER); b++) {
                indices[cell][next] = indexOf(i + a, j + b);
                values[cell][next++] = first[a] * second[b];
            }
        }
        for (int k = 0; k < cusps.size(); k++) {
            indices[cell][next] = splines() + k;
            values[cell][next++] = cusps.get(k).at((cusps.get(k).ofY() ? cells.y() : cells.x())[cell]);
        }
    }

    /** Returns the log of what a cell expects when all the coefficients are 0. */
    double offset(int cell) {
        return offsets[cell];
    }

    double[] expected(double[] coefficients) {
        double[] expected = new double[offsets.length];
        for (int cell = 0; cell < expected.length; cell++) {
            double log = offsets[cell];
            for (int k = 0; k < indices[cell].length; k++) {
                log += coefficients[indices[cell][k]] * values[cell][k];
            }
            expected[cell] = Math.exp(Math.max(-300, log));
        }
        return expected;
    }

    /** Returns Bᵀ times a vector that has a number for each cell. */
    double[] project(double[] byCell) {
        double[] sums = new double[size];
        for (int cell = 0; cell < byCell.length; cell++) {
            for (int k = 0; byCell[cell] != 0 && k < indices[cell].length; k++) {
                sums[indices[cell][k]] += byCell[cell] * values[cell][k];
            }
        }
        return sums;
    }

    /** Adds BᵀWB, with a weight for each cell. */
    void addInformation(double[] weights, SkylineMatrix matrix) {
        for (int cell = 0; cell < weights.length; cell++) {
            int[] at = indices[cell];
            double[] heights = values[cell];
            for (int a = 0; weights[cell] > 1e-8 && a < at.length; a++) {
                double weighted = weights[cell] * heights[a];
                double[] row = matrix.rows[at[a]];
                for (int b = 0; b <= a; b++) {
                    if (at[b] <= at[a]) {
                        row[at[b]] += weighted * heights[b];
                    } else {
                        matrix.rows[at[b]][at[a]] += weighted * heights[b];
                    }
                }
            }
        }
    }

    /** Returns the density at each point. On each line across, the splines along are summed once. */
    double[] heights(double[] coefficients, OutputGrid grid) {
        boolean swapped = coordinates.swapped();
        double[] alongAt = swapped ? grid.y() : grid.x();
        double[] acrossAt = swapped ? grid.x() : grid.y();
        double[] ofCuspsAlong = cuspTerms(coefficients, swapped, alongAt);
        double[] ofCuspsAcross = cuspTerms(coefficients, !swapped, acrossAt);
        double[] heights = new double[alongAt.length * acrossAt.length];
        double[] splines = new double[SplineKnots.ORDER];
        for (int line = 0; line < alongAt.length; line++) {
            double position = along.position(alongAt[line]);
            double[] section = section(coefficients, along.locate(position, splines), splines);
            double middle = coordinates.middleAt(alongAt[line]);
            double logScale = coordinates.logScaleAt(alongAt[line]);
            double perScale = Math.exp(-logScale);
            double base = ofCuspsAlong[line] + along.tailDecay(position) - logScale;
            for (int k = 0; k < acrossAt.length; k++) {
                double log =
                        cells.isPlane() ? onSection(section, (acrossAt[k] - middle) * perScale, splines) : section[0];
                heights[swapped ? line * acrossAt.length + k : k * alongAt.length + line] =
                        ModelFit.exp(base + ofCuspsAcross[k] + log);
            }
        }
        return heights;
    }

    private double[] section(double[] coefficients, int first, double[] splines) {
        double[] section = new double[depth + SplineKnots.ORDER];
        for (int a = 0; a < SplineKnots.ORDER; a++) {
            for (int j = 0; j < section.length; j++) {
                section[j] += splines[a] * coefficients[indexOf(first + a, j)];
            }
        }
        return section;
    }

    private double onSection(double[] section, double acrossAt, double[] scratch) {
        double position = across.position(acrossAt);
        int first = across.locate(position, scratch);
        double log = across.tailDecay(position);
        for (int b = 0; b < SplineKnots.ORDER; b++) {
            log += scratch[b] * section[first + b];
        }
        return log;
    }

    private double[] cuspTerms(double[] coefficients, boolean ofY, double[] points) {
        double[] sums = new double[points.length];
        for (int k = 0; k < cusps.size(); k++) {
            for (int point = 0; cusps.get(k).ofY() == ofY && point < sums.length; point++) {
                sums[point] += coefficients[splines() + k] * cusps.get(k).at(points[point]);
            }
        }
        return sums;
    }
}
