package org.isopleth.density.adaptive;

/**
 * One term of a mixture, exp(constant + x·X + y·Y + xx·X² + xy·XY + yy·Y²). It is a Gaussian or, at a bound, an
 * exponential or a plateau.
 */
record LogQuadraticTerm(double constant, double x, double y, double xx, double xy, double yy) {
    static LogQuadraticTerm of(double[] coefficients) {
        return new LogQuadraticTerm(
                coefficients[0], coefficients[1], coefficients[2], coefficients[3], coefficients[4], coefficients[5]);
    }

    /** Returns the term whose log is factor · (slopeX·X + slopeY·Y + offset)². */
    static LogQuadraticTerm square(double factor, double slopeX, double slopeY, double offset) {
        return new LogQuadraticTerm(
                        offset * offset,
                        2 * offset * slopeX,
                        2 * offset * slopeY,
                        slopeX * slopeX,
                        2 * slopeX * slopeY,
                        slopeY * slopeY)
                .pow(factor);
    }

    double[] coefficients() {
        return new double[] {constant, x, y, xx, xy, yy};
    }

    double log(double atX, double atY) {
        return constant + (x + xx * atX + xy * atY) * atX + (y + yy * atY) * atY;
    }

    double at(double atX, double atY) {
        return ModelFit.exp(log(atX, atY));
    }

    LogQuadraticTerm times(LogQuadraticTerm other) {
        return new LogQuadraticTerm(
                constant + other.constant, x + other.x, y + other.y, xx + other.xx, xy + other.xy, yy + other.yy);
    }

    LogQuadraticTerm pow(double power) {
        return new LogQuadraticTerm(power * constant, power * x, power * y, power * xx, power * xy, power * yy);
    }

    LogQuadraticTerm timesExp(double log) {
        return new LogQuadraticTerm(constant + log, x, y, xx, xy, yy);
    }
}
