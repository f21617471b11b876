package org.isopleth.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isopleth.latex.Label;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.isopleth.samples.Trials;
import org.isopleth.summary.LimitNotation.Form;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads the LaTeX of limits back as a reader would, over many shapes, scales, offsets and rules. */
class WrittenLimitsTest {
    private static final Pattern NUMBER = Pattern.compile("([+-]?\\d+(?:\\.\\d+)?)(?:\\\\cdot 10\\^\\{(-?\\d+)})?");
    private static final Pattern FACTORED =
            Pattern.compile("\\\\left\\(\\\\,(.*)\\\\,\\\\right\\)\\\\cdot 10\\^\\{(-?\\d+)}");

    /** Each has a core whose width is about 1. */
    private static final List<ToDoubleFunction<Random>> SHAPES = List.of(
            Random::nextGaussian,
            Random::nextDouble,
            Random::nextExponential,
            random -> Math.abs(random.nextGaussian() + 2),
            random -> random.nextExponential() + random.nextExponential(),
            random -> Math.exp(random.nextGaussian()),
            random -> Math.exp(2.5 * random.nextGaussian()),
            random -> Math.exp(5 * random.nextGaussian()),
            random -> random.nextGaussian() / random.nextGaussian(),
            random -> random.nextGaussian() + (random.nextBoolean() ? 0 : 8),
            random -> random.nextDouble() < 0.9 ? 5 + 0.3 * random.nextGaussian() : 5 * random.nextDouble());

    /** A number as it was read, with half the worth of its last digit. */
    private record Read(BigDecimal value, double rounding, int figures) {}

    static IntStream trials() {
        return IntStream.rangeClosed(1, Trials.count(198, 2500));
    }

    @ParameterizedTest
    @MethodSource("trials")
    void limitsNestAndReadBackWithinTheirRounding(int trial) {
        Random random = Draws.random(trial);
        ToDoubleFunction<Random> shape = SHAPES.get(trial % SHAPES.size());
        IntervalRule rule = IntervalRule.values()[trial % 3];
        double scale = (random.nextBoolean() ? 1 : -1)
                * Math.pow(10, random.nextInt(-12, 13))
                * (random.nextBoolean() ? 1 : random.nextDouble(1, 10));
        double offset = random.nextBoolean() ? 0 : scale * Math.pow(10, random.nextDouble(0, 11));
        double[] values = DoubleStream.generate(() -> offset + scale * shape.applyAsDouble(random))
                .limit(2000)
                .toArray();
        int figures = random.nextBoolean() ? 0 : 2;
        List<String> settings = new ArrayList<>(List.of("interval=" + rule.id(), "error_figures=" + figures));
        if (random.nextBoolean()) {
            settings.add("contours=0.68 0.8 0.9 0.95 0.96 0.99");
        }
        if (random.nextBoolean() && DoubleStream.of(values).allMatch(value -> (value - offset) / scale >= 0)) {
            settings.add("limits[x]=" + (scale > 0 ? offset + " N" : "N " + offset));
        }
        Constraint found = ToyRun.of(values)
                .analyse(settings.toArray(String[]::new))
                .summary("x")
                .constraint();

        double[] inner = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int k = 0; k < found.limits().size(); k++) {
            Limit limit = found.limits().get(k);
            String context = settings + " " + found.latex() + " " + limit;
            double[] ends = checkedEnds(found.notations().get(k), limit, found, figures, context);
            assertThat(k == 0 || limit.contains(found.limits().get(k - 1)))
                    .as(context)
                    .isTrue();
            assertThat(ends[0]).as(context).isLessThanOrEqualTo(inner[0]);
            assertThat(ends[1]).as(context).isGreaterThanOrEqualTo(inner[1]);
            inner = ends;
        }
    }

    /** Checks one written limit, and returns its outermost ends as they read. */
    private static double[] checkedEnds(
            LimitNotation notation, Limit limit, Constraint found, int figures, String context) {
        List<Read> numbers = numbersIn(notation.latex());
        double[] ends = {limit.lower(), limit.upper()};
        if (limit.kind() == Limit.Kind.NONE) {
            return ends;
        }
        assertThat(Label.ofTex(notation.latex()).math()).as(context).isTrue();
        if (limit.kind() != Limit.Kind.TWO_TAIL) {
            for (int side = 0; side < 2; side++) {
                Read end = numbers.get(side * (numbers.size() - 1));
                if (Double.isFinite(ends[side])) {
                    assertNear(end.value, ends[side], end.rounding, context);
                    ends[side] = end.value.doubleValue();
                }
            }
            return ends;
        }
        Read centre = numbers.get(0);
        if (notation.latex().startsWith("0^")) { // A bare zero is as exact as the smaller error.
            centre = new Read(centre.value, Math.min(numbers.get(1).rounding, numbers.get(2).rounding), 1);
        }
        assertNear(centre.value, found.centre(), centre.rounding, context);
        boolean plusMinus = numbers.size() == 2;
        Read above = numbers.get(1);
        Read below = numbers.get(numbers.size() - 1);
        BigDecimal upper = centre.value.add(above.value);
        BigDecimal lower = plusMinus ? centre.value.subtract(below.value) : centre.value.add(below.value);
        double width = limit.upper() - limit.lower();
        // GetDist's ± stands for two distances that are only alike.
        double allowed = notation.form() == Form.PLUS_MINUS_SD ? 0.15 * width : plusMinus ? 0.03 * width : 0;
        assertNear(upper, limit.upper(), centre.rounding + above.rounding + allowed, context);
        assertNear(lower, limit.lower(), centre.rounding + below.rounding + allowed, context);
        double nearer =
                Math.min(above.value.abs().doubleValue(), below.value.abs().doubleValue());
        if (nearer > 0) {
            assertThat(Math.abs(centre.value.doubleValue() - found.centre()))
                    .as(context)
                    .isLessThanOrEqualTo(0.6 * nearer);
            assertThat(List.of(above.figures, below.figures)).as(context).allMatch(count -> count >= figures);
        }
        if (Math.abs(found.centre()) < 100 * nearer) {
            assertThat(notation.latex()).as(context).doesNotContain("000000");
        }
        return new double[] {lower.doubleValue(), upper.doubleValue()};
    }

    private static void assertNear(BigDecimal read, double exact, double tolerance, String context) {
        assertThat(Math.abs(read.doubleValue() - exact))
                .as(context)
                .isLessThanOrEqualTo(tolerance * (1 + 1e-9) + 2 * Math.ulp(exact));
    }

    private static List<Read> numbersIn(String latex) {
        Matcher factored = FACTORED.matcher(latex);
        int shared = factored.matches() ? Integer.parseInt(factored.group(2)) : 0;
        return NUMBER.matcher(factored.matches() ? factored.group(1) : latex)
                .results()
                .map(number -> {
                    BigDecimal digits = new BigDecimal(number.group(1));
                    int power = shared + (number.group(2) == null ? 0 : Integer.parseInt(number.group(2)));
                    // The zeros that end a whole number may only hold its place.
                    BigDecimal last = digits.scale() == 0 ? digits.stripTrailingZeros() : digits;
                    return new Read(
                            digits.scaleByPowerOfTen(power),
                            last.ulp().scaleByPowerOfTen(power).doubleValue() / 2,
                            digits.precision());
                })
                .toList();
    }
}
