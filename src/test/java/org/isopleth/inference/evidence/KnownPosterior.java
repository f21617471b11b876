package org.isopleth.inference.evidence;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/** Posteriors whose integral is 1. Each bends rows of unit Gaussians, and returns the exact log-density of a bent row. */
enum KnownPosterior {
    GAUSSIAN(27) {
        @Override
        double bend(double[] x, Random random) {
            double log = logNormal(x);
            for (int axis = x.length - 1; axis > 0; axis--) {
                x[axis] = (x[axis] + 1.1 * x[axis - 1] - 2 * x[0]) * (axis % 2 == 0 ? 1e3 : 1e-3);
                log -= Math.log(axis % 2 == 0 ? 1e3 : 1e-3);
            }
            return log;
        }
    },
    CURVED(8) {
        @Override
        double bend(double[] x, Random random) {
            double log = logNormal(x);
            x[0] += 0.8 * x[3] * x[3];
            x[2] += 0.6 * x[3] * x[5];
            x[1] += 0.2 * x[0] * x[0];
            return log;
        }
    },
    BOUNDED(8) {
        @Override
        double bend(double[] x, Random random) {
            double log = logNormal(x) + 2 * Math.log(2) - logNormal(x[2]) - logNormal(x[3]);
            x[0] = Math.abs(x[0]);
            x[1] = Math.abs(x[1]);
            x[2] = cumulative(x[2]);
            x[3] = cumulative(x[3]);
            x[4] += 2 * x[0] - x[1];
            return log;
        }
    },
    SKEWED(12) {
        @Override
        double bend(double[] x, Random random) {
            double log = logNormal(x);
            for (int axis = x.length - 1; axis > 0; axis--) {
                double exponent = 0.5 * x[axis] + 0.4 * x[axis - 1];
                x[axis] = Math.exp(exponent);
                log -= Math.log(0.5) + exponent;
            }
            return log;
        }
    },
    TWO_PEAKS(10) {
        @Override
        double bend(double[] x, Random random) {
            if (random.nextDouble() < 0.25) {
                Arrays.setAll(x, axis -> 0.4 * x[axis] + 4);
            }
            double other =
                    logNormal(Arrays.stream(x).map(value -> (value - 4) / 0.4).toArray()) - x.length * Math.log(0.4);
            return Math.log(0.75 * Math.exp(logNormal(x)) + 0.25 * Math.exp(other));
        }
    },
    FUNNEL(10) {
        @Override
        double bend(double[] x, Random random) {
            double log = logNormal(x) - (x.length - 1) * x[0];
            Arrays.setAll(x, axis -> axis == 0 ? x[0] : x[axis] * Math.exp(x[0]));
            return log;
        }
    },
    /** A Gaussian that is cut in half by an edge along no axis. */
    SLANTED_EDGE(12) {
        @Override
        double bend(double[] x, Random random) {
            if (x[0] + x[5] - x[9] > 0) {
                Arrays.setAll(x, axis -> -x[axis]);
            }
            return logNormal(x) + Math.log(2);
        }
    },
    /** Four parameters that are kept in order, as the masses of a binary are. */
    ORDERED(6) {
        @Override
        double bend(double[] x, Random random) {
            Arrays.sort(x, 0, 4);
            return logNormal(x) + Math.log(24);
        }
    },
    RING(4) {
        @Override
        double bend(double[] x, Random random) {
            double radius = 10 + x[0];
            double angle = 2 * Math.PI * cumulative(x[1]);
            double log = logNormal(x) - logNormal(x[1]) - Math.log(2 * Math.PI * radius);
            x[0] = radius * Math.cos(angle);
            x[1] = radius * Math.sin(angle);
            return log;
        }
    },
    /** Student's t with 4 degrees of freedom. */
    HEAVY_TAILS(15) {
        @Override
        double bend(double[] x, Random random) {
            double scale = Math.sqrt(2 / -Math.log(random.nextDouble() * random.nextDouble()));
            Arrays.setAll(x, axis -> scale * x[axis]);
            double half = x.length / 2.0;
            return Gamma.logGamma(2 + half)
                    - half * Math.log(4 * Math.PI)
                    - (2 + half)
                            * Math.log1p(
                                    Arrays.stream(x).map(value -> value * value).sum() / 4);
        }
    },
    /** A curve in two of the parameters, seen along axes that mix it with all the others. */
    TURNED_CURVE(10) {
        @Override
        double bend(double[] x, Random random) {
            double log = logNormal(x);
            x[1] += 0.9 * x[0] * x[0];
            double sum = Arrays.stream(x).sum();
            Arrays.setAll(x, axis -> x[axis] - 2 * sum / x.length);
            return log;
        }
    },
    FOUR_PEAKS(6) {
        @Override
        double bend(double[] x, Random random) {
            double log = logNormal(x) - Math.log(4);
            x[1] += random.nextBoolean() ? 8 : -8;
            x[4] += random.nextBoolean() ? 8 : -8;
            return log;
        }
    },
    /** A flat disc, whose edge is curved. */
    DISC(3) {
        @Override
        double bend(double[] x, Random random) {
            double square = x[0] * x[0] + x[1] * x[1];
            double factor = Math.sqrt(-Math.expm1(-square / 2) / square);
            x[0] *= factor;
            x[1] *= factor;
            return logNormal(x[2]) - Math.log(Math.PI);
        }
    };

    final int dimensions;

    /** A chain, with its exact ln P. */
    record Rows(double[][] columns, double[] weights, double[] logPosterior, double effective) {
        ChainEvidence evidence() {
            return ChainEvidence.of(columns, weights, logPosterior, effective, true);
        }

        Rows with(double[][] others) {
            return new Rows(others, weights, logPosterior, effective);
        }
    }

    KnownPosterior(int dimensions) {
        this.dimensions = dimensions;
    }

    abstract double bend(double[] x, Random random);

    /** Returns rows whose neighbours have this correlation, with weights that count repeats. */
    Rows chain(int rows, double correlation, long seed) {
        return chain(dimensions, rows, correlation, seed);
    }

    Rows chain(int size, int rows, double correlation, long seed) {
        var random = new Random(new SplittableRandom(seed).nextLong());
        double[][] columns = new double[size][rows];
        double[] logs = new double[rows];
        double[] weights = new double[rows];
        double[] state = new double[size];
        for (int row = 0; row < rows; row++) {
            double kept = row == 0 ? 0 : correlation;
            Arrays.setAll(state, axis -> kept * state[axis] + Math.sqrt(1 - kept * kept) * random.nextGaussian());
            double[] x = state.clone();
            logs[row] = bend(x, random);
            weights[row] = Math.ceil(Math.log(1 - random.nextDouble()) / Math.log(0.6) + 1e-12);
            for (int axis = 0; axis < size; axis++) {
                columns[axis][row] = x[axis];
            }
        }
        return new Rows(columns, weights, logs, rows / ((1 + correlation) / (1 - correlation) + 0.6));
    }

    private static double logNormal(double... z) {
        return Arrays.stream(z)
                .map(value -> -value * value / 2 - Math.log(2 * Math.PI) / 2)
                .sum();
    }

    private static double cumulative(double z) {
        return Erf.erfc(-z / Math.sqrt(2)) / 2;
    }
}
