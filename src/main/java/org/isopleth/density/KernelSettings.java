package org.isopleth.density;

/**
 * The settings of a density estimate in one or two dimensions.
 *
 * @param smoothScale below 0, a multiple of the automatic width; from 0 to 1, in sd; from 1, in coarse bins
 * @param boundaryOrder -1 none, 0 renormalise, 1 linear kernel, 2 quadratic (linear in 2D)
 * @param biasRounds rounds of multiplicative bias correction
 */
public record KernelSettings(int fineBins, int coarseBins, double smoothScale, int boundaryOrder, int biasRounds) {

    public KernelSettings withFineBins(int bins) {
        return new KernelSettings(bins, coarseBins, smoothScale, boundaryOrder, biasRounds);
    }

    public KernelSettings withSmoothScale(double scale) {
        return new KernelSettings(fineBins, coarseBins, scale, boundaryOrder, biasRounds);
    }

    public boolean isAutomatic() {
        return smoothScale < 0;
    }

    /** Returns the width that a scale of 0 or more asks for. */
    double fixedWidth(Marginal marginal) {
        return smoothScale < 1
                ? smoothScale * marginal.samples().sd()
                : smoothScale * marginal.range().width() / (coarseBins - 1);
    }
}
