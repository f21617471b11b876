package org.isopleth.lessons;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.TabulatedDensity;
import org.isopleth.formula.Formula;
import org.isopleth.lab.ToyRuns;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PriorRange;

/** A student's own log-density of x, or of x and y, in a box. Where the formula has no value, the density is zero. */
final class TypedDensity {
    static final LessonControl.Typed FORMULA = new LessonControl.Typed(
            "lnp",
            "Log-density",
            "-x^2/2 - 2*(y - x^2/2)^2",
            "In x, or x and y, up to a constant.",
            TypedDensity::checkedFormula);
    static final LessonControl.Typed X_RANGE =
            new LessonControl.Typed("x", "Range of x", "-4 4", "", TypedDensity::checkedRange);
    static final LessonControl.Typed Y_RANGE =
            new LessonControl.Typed("y", "Range of y", "-2 8", "", TypedDensity::checkedRange);
    static final List<LessonControl> CONTROLS = List.of(FORMULA, X_RANGE, Y_RANGE);

    private static final List<String> NAMES = ToyRuns.NAMES;
    private static final int MAX_CHARACTERS = 200;
    private static final double FARTHEST = 1e6;
    private static final double NARROWEST = 1e-3;

    /** The largest share of the probability that one cell may hold. A peak is then a few cells wide. */
    private static final double MAX_CELL_SHARE = 0.03;

    /** The largest roughness allowed: that of a Gaussian ridge whose standard deviation is about one cell. */
    private static final double MAX_ROUGHNESS = 0.5;

    private final ToDoubleFunction<double[]> formula;
    private final List<Bounds> box;

    /**
     * The density on a grid. In one dimension, the grid has two identical rows.
     *
     * @param peak its highest point
     */
    record Table(Density2D grid, double[] peak) {}

    TypedDensity(ControlValues values) {
        formula = Formula.parse(values.text(FORMULA)).asFunctionOf(NAMES);
        box = Stream.of(X_RANGE, Y_RANGE)
                .limit(is2D(values) ? 2 : 1)
                .map(range -> PriorRange.parse(values.text(range)).bounds())
                .toList();
    }

    static boolean is2D(ControlValues values) {
        return Formula.parse(values.text(FORMULA)).names().contains("y");
    }

    private static String checkedFormula(String typed) {
        String text = typed.replace('−', '-');
        if (text.length() > MAX_CHARACTERS) {
            throw new BadInputException("The log-density may have up to " + MAX_CHARACTERS + " characters.");
        }
        if (Formula.parse(text).hasIntegral()) {
            throw new BadInputException("The log-density is computed too often to have an integral.");
        }
        Formula.parse(text).resolved(name -> {
            if (!NAMES.contains(name)) {
                throw new BadInputException("the variables are x and y, and there is no " + name);
            }
            return Formula.ofName(name);
        });
        return text;
    }

    private static String checkedRange(String text) {
        String needed =
                "A range needs two numbers within ±1,000,000, the lower first and at least 0.001 apart, as in -4 4.";
        try {
            PriorRange prior = PriorRange.parse(text.replace('−', '-').replace(" to ", " "));
            Bounds range = prior.bounds();
            if (prior.periodic()
                    || range.lower() < -FARTHEST
                    || range.upper() > FARTHEST
                    || range.width() < NARROWEST) {
                throw new BadInputException(needed);
            }
            return Numbers.exact(range.lower()) + " " + Numbers.exact(range.upper());
        } catch (IllegalArgumentException fault) {
            throw new BadInputException(needed, fault);
        }
    }

    List<Parameter> parameters() {
        return ToyRuns.parameters(box);
    }

    double minusLog(double[] point) {
        for (int axis = 0; axis < point.length; axis++) {
            if (point[axis] < box.get(axis).lower()
                    || point[axis] > box.get(axis).upper()) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double log = formula.applyAsDouble(point);
        return Double.isNaN(log) ? Double.POSITIVE_INFINITY : -log;
    }

    /**
     * Returns the density on a grid. It throws bad input if the grid cannot resolve it, since its errors would then be
     * wrong.
     */
    Table tabulate() {
        boolean twoDimensional = box.size() == 2;
        GridAxis x = axis(box.get(0), twoDimensional ? 201 : 4001);
        GridAxis y = twoDimensional ? axis(box.get(1), 201) : axis(new Bounds(0, 1), 2);
        IntFunction<double[]> pointOf =
                cell -> Arrays.copyOf(new double[] {x.point(cell % x.size()), y.point(cell / x.size())}, box.size());
        double[] logs = IntStream.range(0, x.size() * y.size())
                .mapToDouble(cell -> -minusLog(pointOf.apply(cell)))
                .toArray();
        int highest = IntStream.range(0, logs.length)
                .reduce((one, other) -> logs[other] > logs[one] ? other : one)
                .orElseThrow();
        double[] peak = pointOf.apply(highest);
        String place = IntStream.range(0, peak.length)
                .mapToObj(axis -> NAMES.get(axis) + " = " + Numbers.brief(peak[axis], 4))
                .collect(Collectors.joining(", "));
        if (!Double.isFinite(logs[highest])) {
            throw new BadInputException(
                    logs[highest] > 0
                            ? "The density is infinite at " + place
                                    + ". Keep the range clear of that point, by about a hundredth of its width."
                            : "The log-density has no finite value anywhere in this range.");
        }
        double[] heights =
                Arrays.stream(logs).map(log -> Math.exp(log - logs[highest])).toArray();
        if (1 > MAX_CELL_SHARE * Arrays.stream(heights).sum() / (twoDimensional ? 1 : y.size())) {
            throw new BadInputException("The peak at " + place
                    + " is too narrow for so wide a range, so its true shape cannot be computed. Narrow the"
                    + " range round it; or if it is a spike at an end, move that end farther from the spike.");
        }
        if (Math.max(roughness(heights, 1), twoDimensional ? roughness(heights, x.size()) : 0) > MAX_ROUGHNESS) {
            throw new BadInputException(
                    "This density changes too fast for so wide a range, so its true shape cannot be computed."
                            + " Narrow the range, or broaden its ridges.");
        }
        return new Table(TabulatedDensity.surface(x, y, heights), peak);
    }

    /** Returns the squared second differences between cells so far apart, over the squared heights. */
    private static double roughness(double[] heights, int stride) {
        double bends = IntStream.range(stride, heights.length - stride)
                .mapToDouble(cell -> Math.pow(heights[cell - stride] - 2 * heights[cell] + heights[cell + stride], 2))
                .sum();
        return bends / Arrays.stream(heights).map(height -> height * height).sum();
    }

    private static GridAxis axis(Bounds range, int points) {
        return new GridAxis(range.lower(), range.upper(), points, GridAxis.Kind.CONTINUOUS, true, true);
    }
}
