package org.isopleth.density.adaptive;

/** The total, mean and covariance of weights on the cells. In one dimension, y has a variance of 1. */
record CellMoments(double total, double x, double y, double xSd, double slope, double residualSd) {
    private static final double MIN_VARIANCE = 1e-10;

    static CellMoments of(CountedCells cells, double[] weights) {
        double total = 0;
        double x = 0;
        double y = 0;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int cell = 0; cell < weights.length; cell++) {
            double alongX = weights[cell] * cells.x()[cell];
            double alongY = weights[cell] * cells.y()[cell];
            total += weights[cell];
            x += alongX;
            y += alongY;
            xx += alongX * cells.x()[cell];
            xy += alongX * cells.y()[cell];
            yy += alongY * cells.y()[cell];
        }
        x /= total;
        y /= total;
        double variance = Math.max(MIN_VARIANCE, xx / total - x * x);
        double slope = (xy / total - x * y) / variance;
        double residual = Math.max(MIN_VARIANCE, yy / total - y * y - slope * slope * variance);
        return new CellMoments(total, x, y, Math.sqrt(variance), slope, cells.isPlane() ? Math.sqrt(residual) : 1);
    }

    /** Returns the coordinate of unit variance that lies at an angle from x, once the correlation is taken out. */
    Line direction(double angle) {
        double ofY = Math.sin(angle) / residualSd;
        double ofX = Math.cos(angle) / xSd - slope * ofY;
        return new Line(ofX, ofY, -ofX * x - ofY * y);
    }

    record Line(double ofX, double ofY, double offset) {
        double at(double x, double y) {
            return ofX * x + ofY * y + offset;
        }

        /** Returns the term exp(factor · (this − centre)²). */
        LogQuadraticTerm squared(double factor, double centre) {
            return LogQuadraticTerm.square(factor, ofX, ofY, offset - centre);
        }
    }
}
