package org.isopleth.density.adaptive;

import java.util.List;

/**
 * One axis of the region that is fitted.
 *
 * @param step the distance between the points of the grid
 * @param wraps whether the density runs on from one end to the other
 * @param kernelWidth the scale of the finest detail that the samples show
 * @param cusps the bounds at which the density may go as a power of the distance, as a gamma distribution does at 0
 */
public record FitDomainAxis(
        double lower, double upper, double step, boolean wraps, double kernelWidth, List<Double> cusps) {
    double span() {
        return upper - lower;
    }

    double period() {
        return span() + step;
    }
}
