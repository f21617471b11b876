package org.isopleth.density.repair;

import org.isopleth.density.Bandwidth;

/**
 * The height that a kernel estimate gets at a sample from that sample itself. A check must take it away, or a kernel
 * that only traces the samples would seem to fit them best.
 */
final class OwnContribution {
    private static final double GAUSSIAN_PEAK = 1 / (0.9546 * Math.sqrt(2 * Math.PI));

    private OwnContribution() {}

    /**
     * Returns the height for a sample that has all the weight. A round of bias correction makes the kernel 2K − K∗K.
     * A width of 0 is that of an axis which is not smoothed.
     */
    static double ofUnitWeight(Bandwidth kernel) {
        double height = 1 / kernel.thinness();
        double twiceSmoothed = 1;
        for (double width : new double[] {kernel.x(), kernel.y()}) {
            if (width > 0) {
                height *= GAUSSIAN_PEAK / width;
                twiceSmoothed /= Math.sqrt(2);
            }
        }
        return height * (2 - twiceSmoothed);
    }
}
