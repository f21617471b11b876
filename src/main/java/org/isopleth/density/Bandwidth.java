package org.isopleth.density;

import org.ejml.data.DMatrix2x2;
import org.ejml.dense.fixed.CommonOps_DDF2;

/** The widths and correlation of a Gaussian kernel. A width of 0 means no smoothing along that axis. */
public record Bandwidth(double x, double y, double correlation) {

    public Bandwidth scaled(double xFactor, double yFactor) {
        return new Bandwidth(x * xFactor, y * yFactor, correlation);
    }

    /** Returns the kernel that is this fraction of the way to another. Widths are interpolated geometrically. */
    Bandwidth towards(Bandwidth other, double fraction) {
        return new Bandwidth(
                Math.pow(x, 1 - fraction) * Math.pow(other.x, fraction),
                Math.pow(y, 1 - fraction) * Math.pow(other.y, fraction),
                correlation + fraction * (other.correlation - correlation));
    }

    public Bandwidth transposed() {
        return new Bandwidth(y, x, correlation);
    }

    Bandwidth withCorrelationWithin(double largest) {
        return new Bandwidth(x, y, Math.max(-largest, Math.min(largest, correlation)));
    }

    /** Returns the kernel with its correlation limited. Its area is kept, so that it lets through the same noise. */
    Bandwidth withSameAreaAndCorrelationWithin(double largestCorrelation) {
        Bandwidth rounder = withCorrelationWithin(largestCorrelation);
        double factor = Math.sqrt(thinness() / rounder.thinness());
        return rounder.scaled(factor, factor);
    }

    /** Returns the width along one axis with the other held fixed, over the full width. */
    public double thinness() {
        return Math.sqrt(1 - correlation * correlation);
    }

    /** Returns the same kernel after a linear change of coordinates: S M Sᵀ. */
    public Bandwidth transformed(DMatrix2x2 map) {
        DMatrix2x2 covariance = new DMatrix2x2(x * x, correlation * x * y, correlation * x * y, y * y);
        DMatrix2x2 half = new DMatrix2x2();
        CommonOps_DDF2.mult(map, covariance, half);
        CommonOps_DDF2.multTransB(half, map, covariance);
        double newX = Math.sqrt(covariance.a11);
        double newY = Math.sqrt(covariance.a22);
        return new Bandwidth(newX, newY, covariance.a12 / (newX * newY));
    }
}
