package org.isopleth.analysis;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.samples.Draws;

/** Distributions that strain a density estimate, each with the prior range that goes with it. */
enum AwkwardShape {
    GAUSSIAN("N N", Random::nextGaussian),
    HALF_GAUSSIAN("0 N", random -> Math.abs(random.nextGaussian())),
    EXPONENTIAL("0 N", Random::nextExponential),
    UNDECLARED_BOUND("N N", Random::nextExponential),
    UNIFORM("0 1", Random::nextDouble),
    UNDECLARED_UNIFORM("N N", Random::nextDouble),
    LOG_UNIFORM("1e-6 1", random -> Math.pow(10, -6 * random.nextDouble())),
    CHI_SQUARED("0 N", random -> Math.pow(random.nextGaussian(), 2)),
    CAUCHY("N N", random -> random.nextGaussian() / random.nextGaussian()),
    HALF_CAUCHY("0 N", random -> Math.abs(random.nextGaussian() / random.nextGaussian())),
    LOG_NORMAL("N N", random -> Math.exp(random.nextGaussian())),
    WIDE_LOG_NORMAL("N N", random -> Math.exp(3 * random.nextGaussian())),
    BOUNDED_WIDE_LOG_NORMAL("0 N", random -> Math.exp(2 * random.nextGaussian())),
    VAST_LOG_NORMAL("N N", random -> Math.exp(30 * random.nextGaussian())),
    TWO_MODES("N N", random -> random.nextGaussian() + (random.nextBoolean() ? 0 : 8)),
    FAR_MODES("N N", random -> random.nextGaussian() + (random.nextDouble() < 0.7 ? 0 : 1000)),
    VERY_FAR_MODES("N N", random -> random.nextGaussian() + (random.nextDouble() < 0.9 ? 0 : 1e7)),
    SPIKE("N N", random -> random.nextDouble() < 0.3 ? 0.5 : random.nextGaussian()),
    SPIKE_AT_BOUND("0 N", random -> Math.max(0, random.nextGaussian() + 1)),
    NEARLY_ALL_SPIKE("N N", random -> random.nextDouble() < 0.9995 ? 0.5 : random.nextGaussian()),
    ROUNDED("N N", random -> Math.rint(3 * random.nextGaussian()) / 100),
    FINELY_ROUNDED("N N", random -> Math.rint(12 * Math.exp(random.nextGaussian() / 2)) / 100),
    ROUNDED_AT_BOUND("0 N", random -> Math.rint(8 * Math.abs(random.nextGaussian())) / 100),
    TWO_VALUES("N N", random -> random.nextDouble() < 0.8 ? 0.25 : 0.75),
    COUNTS("0 N", random -> Math.floor(3 * random.nextExponential())),
    MANY_COUNTS("0 N", random -> Math.floor(40 * random.nextExponential())),
    TENS("N N", random -> 10 * Math.rint(4 * random.nextGaussian())),
    ANGLE("0 360 periodic", random -> (720 + 20 * random.nextGaussian()) % 360),
    NARROW_ANGLE("0 360 periodic", random -> (720 + 0.002 * random.nextGaussian()) % 360),
    ANY_ANGLE("0 360 periodic", random -> 360 * random.nextDouble()),
    WHOLE_DEGREES("0 360 periodic", random -> Math.rint(720 + 8 * random.nextGaussian()) % 360),
    HOURS("0 24 periodic", random -> Math.rint(48 + 2 * random.nextGaussian()) % 24),
    PEAK_FAR_FROM_BOUND(
            "0 N", random -> random.nextDouble() < 0.02 ? 100 * random.nextDouble() : 100 + random.nextGaussian()),
    BOUND_INSIDE("0 N", Random::nextGaussian),
    BOUNDS_ELSEWHERE("50 60", Random::nextGaussian),
    TINY("N N", random -> 1e-150 * random.nextGaussian()),
    HUGE("N N", random -> 1e150 * random.nextGaussian()),
    LARGEST("N N", random -> Double.MAX_VALUE * (2 * random.nextDouble() - 1)),
    OFFSET("N N", random -> 1 + 1e-12 * random.nextGaussian()),
    OUTLIERS("N N", random -> random.nextDouble() < 5e-4 ? 1e300 : 1e-20 * random.nextGaussian()),
    GAPS("N N", random -> random.nextBoolean() ? Double.NaN : random.nextGaussian());

    private final String prior;
    private final ToDoubleFunction<Random> draw;

    AwkwardShape(String prior, ToDoubleFunction<Random> draw) {
        this.prior = prior;
        this.draw = draw;
    }

    double[] draw(long seed, int rows) {
        return Draws.of(seed, rows, draw);
    }

    String limits(String name) {
        return Settings.limitsKey(name) + "=" + prior;
    }
}
