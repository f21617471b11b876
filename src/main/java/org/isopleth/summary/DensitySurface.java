package org.isopleth.summary;

import java.util.List;

/** The joint density of two parameters, as a figure uses it. */
public sealed interface DensitySurface permits GridSurface, RepairedSurface {
    /** Returns the density anywhere: 0 off the grid, wrapped on a periodic axis, and the nearest bar on an integer one. */
    double at(double x, double y);

    /** Returns the probability within the contour through a point. Past {@link #maxResolved} it is a guess. */
    double enclosedAt(double x, double y);

    /** Returns the highest enclosed probability that the samples and the grid can resolve. */
    double maxResolved();

    /** Returns the heights of the contours that hold these probabilities. */
    double[] heights(List<Double> levels);

    double peak();

    List<String> warnings();
}
