package org.isopleth.fitting;

/** exp(constant + x·X + y·Y + xx·X² + xy·XY + yy·Y²): a Gaussian, or at a bound an exponential or a plateau. */
record Term(double constant, double x, double y, double xx, double xy, double yy) {
    static Term of(double[] coefficients) {
        return new Term(
                coefficients[0], coefficients[1], coefficients[2], coefficients[3], coefficients[4], coefficients[5]);
    }

    /** factor · (slopeX·X + slopeY·Y + offset)² */
    static Term square(double factor, double slopeX, double slopeY, double offset) {
        return new Term(
                        offset * offset,
                        2 * offset * slopeX,
                        2 * offset * slopeY,
                        slopeX * slopeX,
                        2 * slopeX * slopeY,
                        slopeY * slopeY)
                .toThe(factor);
    }

    double[] coefficients() {
        return new double[] {constant, x, y, xx, xy, yy};
    }

    double log(double atX, double atY) {
        return constant + (x + xx * atX + xy * atY) * atX + (y + yy * atY) * atY;
    }

    double at(double atX, double atY) {
        return Fit.exp(log(atX, atY));
    }

    Term times(Term other) {
        return new Term(
                constant + other.constant, x + other.x, y + other.y, xx + other.xx, xy + other.xy, yy + other.yy);
    }

    Term toThe(double power) {
        return new Term(power * constant, power * x, power * y, power * xx, power * xy, power * yy);
    }

    Term raisedBy(double log) {
        return new Term(constant + log, x, y, xx, xy, yy);
    }
}
