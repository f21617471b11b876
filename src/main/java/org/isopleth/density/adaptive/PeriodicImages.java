package org.isopleth.density.adaptive;

import java.util.List;

/**
 * Evaluates a term on a periodic axis, as the sum of itself and its copies one period to each side. With no periodic
 * axis, there are no copies.
 */
record PeriodicImages(double alongX, double alongY) {
    static PeriodicImages of(CountedCells cells) {
        double[] periods = new double[2];
        for (int axis = 0; axis < cells.axes().size(); axis++) {
            FitDomainAxis domain = cells.axes().get(axis);
            periods[axis] = domain.wraps() ? domain.period() : 0;
        }
        return new PeriodicImages(periods[0], periods[1]);
    }

    private int farthest() {
        return alongX + alongY > 0 ? 1 : 0;
    }

    double at(LogQuadraticTerm term, double x, double y) {
        double sum = 0;
        for (int image = -farthest(); image <= farthest(); image++) {
            sum += term.at(x + image * alongX, y + image * alongY);
        }
        return sum;
    }

    /**
     * Returns the slope of the log of each cell's count in each coefficient of each term: {@code [coefficient][cell]}.
     */
    double[][] slopes(CountedCells cells, Monomials monomials, List<LogQuadraticTerm> terms, double[] expected) {
        double[][] slopes = new double[terms.size() * monomials.quadratic][cells.size()];
        for (int cell = 0; cell < cells.size(); cell++) {
            for (int image = -farthest(); image <= farthest(); image++) {
                double x = cells.x()[cell] + image * alongX;
                double y = cells.y()[cell] + image * alongY;
                double[] factors = {1, x, y, x * x, x * y, y * y};
                for (int k = 0; k < terms.size(); k++) {
                    double share = cells.areas()[cell] * terms.get(k).at(x, y) / expected[cell];
                    for (int a = 0; a < monomials.quadratic; a++) {
                        slopes[k * monomials.quadratic + a][cell] += share * factors[monomials.positionOf(a)];
                    }
                }
            }
        }
        return slopes;
    }
}
