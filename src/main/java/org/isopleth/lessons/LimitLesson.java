package org.isopleth.lessons;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.TabulatedDensity;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.SquaredError;
import org.isopleth.lab.ToyRuns;
import org.isopleth.lessons.LessonControl.Choice.Item;
import org.isopleth.lessons.LessonResult.Reading;
import org.isopleth.report.LimitExplanation;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.summary.IntervalRule;
import org.isopleth.summary.Limit;

/** The lesson on limits: two tails, one or none; equal tails against highest density; and a change of variable. */
final class LimitLesson implements Lesson {
    private static final Bounds PRIOR = new Bounds(0, 1);
    private static final int ROWS = 20_000;

    /**
     * The likelihood far from its peak, where the data say nothing. It is what is left once the peak has moved out of
     * the prior.
     */
    private static final double FLOOR = 0.003;

    private static final LessonControl.Slider PEAK =
            LessonControl.Slider.even("peak", "Peak of the likelihood", -0.5, 0.6, 0.02, 0.4);
    private static final LessonControl.Slider WIDTH =
            LessonControl.Slider.geometric("width", "Its width", 0.05, 1, 0.1);
    private static final LessonControl.Choice<Integer> LEVEL = new LessonControl.Choice<>(
            "level", "Level", List.of(new Item<>("68", "68%", 0), new Item<>("95", "95%", 1)), "68");
    private static final LessonControl.Slider STRETCH =
            LessonControl.Slider.even("k", "New variable $u = e^{kx}$, with $k$", 0.5, 4, 0.5, 3);
    private static final LessonRunSource SAMPLES =
            new LessonRunSource("limits", List.of(PEAK, WIDTH, STRETCH, LessonControl.SEED), LimitLesson::draw);
    private static final Settings SETTINGS = Settings.STANDARD.with(Setting.CONTOURS.key(), "0.68 0.95");

    private static DoubleUnaryOperator posterior(ControlValues values) {
        double peak = values.number(PEAK);
        double width = values.number(WIDTH);
        return x -> FLOOR + StrictMath.exp(-(x - peak) * (x - peak) / (2 * width * width));
    }

    private static Density1D truth(double lower, double upper, DoubleUnaryOperator shape) {
        return TabulatedDensity.curve(new GridAxis(lower, upper, 2001, GridAxis.Kind.CONTINUOUS, true, true), shape);
    }

    private static Run draw(ControlValues values) {
        double stretch = values.number(STRETCH);
        double[] x = ToyRuns.drawFrom(truth(PRIOR.lower(), PRIOR.upper(), posterior(values)), ROWS, values.random(0));
        double[] u =
                Arrays.stream(x).map(value -> StrictMath.exp(stretch * value)).toArray();
        return ToyRuns.independent(
                "A peak near a bound",
                List.of(
                        new Parameter("x", "x", false, PRIOR, false),
                        new Parameter("u", "u", true, new Bounds(1, StrictMath.exp(stretch)), false)),
                new double[][] {x, u});
    }

    @Override
    public String id() {
        return "limits";
    }

    @Override
    public List<LessonControl> ownControls() {
        return List.of(PEAK, WIDTH, LEVEL, STRETCH);
    }

    @Override
    public List<LessonRunSource> runSources() {
        return List.of(SAMPLES);
    }

    @Override
    public LessonResult show(LessonContext context) {
        int level = context.values().pick(LEVEL);
        double stretch = context.values().number(STRETCH);
        DoubleUnaryOperator posterior = posterior(context.values());
        DoubleUnaryOperator back = u -> Math.log(u) / stretch;
        Density1D ofX = truth(PRIOR.lower(), PRIOR.upper(), posterior);
        Density1D ofU = truth(1, Math.exp(stretch), u -> posterior.applyAsDouble(back.applyAsDouble(u)) / u);
        Analysis samples = context.open(SAMPLES, SETTINGS);
        Intervals x = Intervals.of(context, "x", level);
        Intervals u = Intervals.of(context, "u", level);
        LimitExplanation why = LimitExplanation.of(samples, "x", level);
        String limit = why.limit().math() ? "$" + why.limit().text() + "$" : "none";
        return new LessonResult(
                List.of(
                        LessonPlots.panel("The limit on x", plotOf(ofX, samples, "x", x)),
                        LessonPlots.panel("The same samples, in u", plotOf(ofU, samples, "u", u))),
                List.of(
                        Reading.of("limit", "Limit on $x$", limit).noting(kindOf(x.reported())),
                        Reading.of("equal-tails", "Equal tails in $x$", inWords(x.equalTails(), PRIOR, value -> value))
                                .noting("via $u$: "
                                        + inWords(
                                                u.equalTails(),
                                                samples.parameter("u").bounds(),
                                                back)),
                        Reading.of("highest", "Highest density in $x$", inWords(x.highest(), PRIOR, value -> value))
                                .noting("via $u$: "
                                        + inWords(
                                                u.highest(),
                                                samples.parameter("u").bounds(),
                                                back)),
                        Reading.rough(
                                "error", "Error of the density of $x$", SquaredError.of(ofX, samples.density("x")))),
                why.verdict(),
                why.steps().stream()
                        .filter(step -> step.title().startsWith("Step"))
                        .toList());
    }

    private record Intervals(Limit reported, Limit equalTails, Limit highest) {
        static Intervals of(LessonContext context, String name, int level) {
            List<Limit> limits = Stream.of(IntervalRule.PAPER, IntervalRule.EQUAL_TAILS, IntervalRule.SHORTEST)
                    .map(rule -> context.open(SAMPLES, SETTINGS.with(Setting.INTERVAL.key(), rule.id())))
                    .map(samples -> samples.limits().constraint(name).limits().get(level))
                    .toList();
            return new Intervals(limits.get(0), limits.get(1), limits.get(2));
        }
    }

    private static String kindOf(Limit limit) {
        return switch (limit.kind()) {
            case TWO_TAIL, SPLIT -> "two tails";
            case UPPER, LOWER -> "one tail";
            case NONE -> "no tail";
        };
    }

    private static String inWords(Limit limit, Bounds bounds, DoubleUnaryOperator toX) {
        return limit.pieces().isEmpty()
                ? "none"
                : limit.pieces().stream()
                        .map(piece -> Arrays.stream(ends(piece, bounds))
                                .mapToObj(end -> Reading.decimals(toX.applyAsDouble(end), 3))
                                .collect(Collectors.joining(" to ")))
                        .collect(Collectors.joining(", "));
    }

    /** Returns the ends of a piece. An open end stops at the bound. */
    private static double[] ends(Limit.Piece piece, Bounds bounds) {
        return new double[] {Math.max(bounds.lower(), piece.lower()), Math.min(bounds.upper(), piece.upper())};
    }

    private static SimplePlot plotOf(Density1D truth, Analysis samples, String name, Intervals intervals) {
        Bounds bounds = samples.parameter(name).bounds();
        Density1D estimate = samples.density(name);
        double peak = truth.peak();
        // The axis of x holds still. That of u ends with its tail, or all else would be squeezed against its left side.
        double upper = bounds.equals(PRIOR)
                ? bounds.upper()
                : Math.min(bounds.upper(), 1.25 * samples.quantiles(name, 0.98)[0]);
        SimplePlot plot = LessonPlots.newPlot(
                SimplePlot.Axis.linear("$" + name + "$", bounds.lower(), upper),
                SimplePlot.Axis.linear("Density", 0, 1.35 * peak));
        for (Limit.Piece piece : intervals.reported().pieces()) {
            double[] ends = ends(piece, bounds);
            double[] inside = LessonPlots.evenly(ends[0], ends[1], 200);
            plot.between(
                    inside,
                    new double[inside.length],
                    Arrays.stream(inside).map(estimate::at).toArray(),
                    LessonPlots.patch("Reported", LessonPlots.BLUE, 0.22));
        }
        LessonPlots.compare(plot, truth, estimate);
        intervals
                .equalTails()
                .pieces()
                .forEach(piece -> plot.line(
                        ends(piece, bounds),
                        new double[] {1.25 * peak, 1.25 * peak},
                        new SimplePlot.Marker("Equal tails", LessonPlots.GREEN, 3, Dash.SOLID)));
        intervals
                .highest()
                .pieces()
                .forEach(piece -> plot.line(
                        ends(piece, bounds),
                        new double[] {1.17 * peak, 1.17 * peak},
                        new SimplePlot.Marker("Highest density", LessonPlots.PURPLE, 3, Dash.SOLID)));
        return plot;
    }
}
