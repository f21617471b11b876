package org.isopleth.density;

import java.util.function.DoubleUnaryOperator;

/** Trapezoid sums over densities, and their distance from a known truth. */
public final class Integrals {
    private Integrals() {}

    /** A function of a point and of the density there. */
    public interface Integrand {
        double at(double x, double y, double height);
    }

    public static double total(Density1D density) {
        double sum = 0;
        for (int i = 0; i < density.values().length; i++) {
            sum += density.values()[i] * density.axis().step() * density.axis().share(i);
        }
        return sum;
    }

    /** The mean of a function under the density. */
    public static double of(Density2D density, Integrand function) {
        GridAxis x = density.x();
        GridAxis y = density.y();
        double sum = 0;
        for (int j = 0; j < y.size(); j++) {
            for (int i = 0; i < x.size(); i++) {
                double height = density.values()[j][i];
                sum += height
                        * x.step()
                        * y.step()
                        * x.share(i)
                        * y.share(j)
                        * function.at(x.point(i), y.point(j), height);
            }
        }
        return sum;
    }

    public static double largestError(Density1D density, DoubleUnaryOperator truth) {
        double largest = 0;
        for (int i = 0; i < density.values().length; i++) {
            largest = Math.max(
                    largest,
                    Math.abs(density.values()[i]
                            - truth.applyAsDouble(density.axis().point(i))));
        }
        return largest;
    }

    public static double nearest(Density2D density, double x, double y) {
        int i = density.x().cellsOf(new double[] {x})[0];
        int j = density.y().cellsOf(new double[] {y})[0];
        return i < 0 || j < 0 ? 0 : density.values()[j][i];
    }
}
