package org.isopleth.summary.gaussian;

/**
 * A weighted Gaussian in two dimensions, as x and then y given x, which stays accurate at any correlation.
 *
 * @param slope the slope of the mean of y with x
 * @param scatter the sd of y about that line
 */
record BivariateGaussian(double weight, double x, double y, double xSd, double slope, double scatter) {

    static BivariateGaussian of(Mixture.Component component, int i, int j) {
        double xSd = component.sd(i);
        double ySd = component.sd(j);
        double correlation = component.covariance()[i][j] / xSd / ySd;
        double scatter = ySd * Math.sqrt((1 - correlation) * (1 + correlation));
        return new BivariateGaussian(
                component.weight(), component.means()[i], component.means()[j], xSd, correlation * ySd / xSd, scatter);
    }

    double yGiven(double atX) {
        return y + slope * (atX - x);
    }

    double density(double atX, double atY) {
        double along = (atX - x) / xSd;
        double across = (atY - y - slope * (atX - x)) / scatter;
        double squared = along * along + across * across;
        return squared > 1400 ? 0 : weight * Math.exp(-squared / 2) / (2 * Math.PI) / xSd / scatter;
    }

    /** Returns a point {x, y} on the contour that lies this many sd out. */
    double[] pointAt(double radius, double angle) {
        double atX = x + radius * Math.cos(angle) * xSd;
        return new double[] {atX, yGiven(atX) + radius * Math.sin(angle) * scatter};
    }

    /** Returns the sd of a slice in the given direction, in multiples of that step. */
    double widthAlong(double dx, double dy) {
        return 1 / Math.hypot(dx / xSd, (dy - slope * dx) / scatter);
    }

    /** Returns this convolved with a Gaussian whose sd is the given step. */
    BivariateGaussian blurredAlong(double dx, double dy) {
        double newXSd = Math.hypot(xSd, dx);
        double offLine = dy - slope * dx;
        double newSlope = slope + offLine * (dx / newXSd) / newXSd;
        return new BivariateGaussian(weight, x, y, newXSd, newSlope, Math.hypot(scatter, offLine * xSd / newXSd));
    }
}
