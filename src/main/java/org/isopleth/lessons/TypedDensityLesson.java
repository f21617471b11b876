package org.isopleth.lessons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.ParameterConvergence;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.density.Density1D;
import org.isopleth.density.TabulatedDensity;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.Metropolis;
import org.isopleth.lab.SquaredError;
import org.isopleth.lab.ToyRuns;
import org.isopleth.lessons.LessonResult.Reading;
import org.isopleth.report.StatsReport;
import org.isopleth.samples.Run;
import org.isopleth.samples.WeightedValues;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;

/** The lesson in which a student types a log-density, which four Metropolis chains then sample. */
final class TypedDensityLesson implements Lesson {
    private static final int CHAINS = 4;
    private static final int TRACED_STEPS = 2000;
    private static final double FAR_OFF = 0.1;

    /** Chains that have converged leave far less of the probability than this beyond their farthest samples. */
    private static final double MUCH_UNREACHED = 0.05;

    private static final LessonControl.Slider STEP =
            LessonControl.Slider.geometric("step", "Step size", 0.001, 1000, 1.2);
    private static final LessonControl.Slider STEPS =
            LessonControl.Slider.geometric("steps", "Steps of each chain", 500, 15_000, 10_000);
    private static final List<LessonControl> CONTROLS = Stream.concat(
                    TypedDensity.CONTROLS.stream(), Stream.of(STEP, STEPS))
            .toList();
    private static final LessonRunSource SAMPLES = new LessonRunSource(
            "own",
            Stream.concat(CONTROLS.stream(), Stream.of(LessonControl.SEED)).toList(),
            TypedDensityLesson::draw);
    private static final Settings SETTINGS = Settings.STANDARD.with(Setting.FINE_BINS_2D.key(), "128");

    /** Runs the chains. All start at the highest point, so they need no burn-in. */
    private static Run draw(ControlValues values) {
        TypedDensity density = new TypedDensity(values);
        double[] peak = density.tabulate().peak();
        Metropolis sampler = Metropolis.isotropic(density::minusLog, values.number(STEP));
        List<List<Metropolis.Move>> walks = IntStream.range(0, CHAINS)
                .mapToObj(chain -> sampler.walk(peak, values.whole(STEPS), values.random(chain)))
                .toList();
        Run run = ToyRuns.chains("Your own density", density.parameters(), walks, 1);
        if (run.samples().rows() < 10 * CHAINS) {
            throw new BadInputException("The chains have hardly accepted a step. Make the steps shorter.");
        }
        return run;
    }

    @Override
    public String id() {
        return "own";
    }

    @Override
    public List<LessonControl> ownControls() {
        return CONTROLS;
    }

    @Override
    public boolean uses(LessonControl control, ControlValues values) {
        return !control.equals(TypedDensity.Y_RANGE) || TypedDensity.is2D(values);
    }

    @Override
    public List<LessonRunSource> runSources() {
        return List.of(SAMPLES);
    }

    @Override
    public LessonResult show(LessonContext context) {
        ControlValues values = context.values();
        TypedDensity.Table table = context.shared(
                "typed",
                TypedDensity.CONTROLS,
                TypedDensity.Table.class,
                own -> new TypedDensity(own.values()).tabulate());
        Analysis run = context.open(SAMPLES, SETTINGS);
        Density1D truth = TabulatedDensity.marginalOfX(table.grid());
        SimplePlot curves =
                LessonPlots.newPlot(withRoomToSpill(truth), LessonPlots.densityAxis(truth, run.density("x")));
        LessonPlots.compare(curves, truth, run.density("x"));
        double acceptance = (double) (run.samples().rows() - CHAINS) / CHAINS / (values.whole(STEPS) - 1);
        double error = SquaredError.of(truth, run.density("x"));
        ParameterConvergence tests = run.convergence().ofParameter("x");
        List<Reading> readings = new ArrayList<>(List.of(
                Reading.percent("acceptance", "Acceptance", acceptance),
                Reading.count("effective", "$N_{\\rm eff}$ for $x$", tests.minEffectiveSamples())
                        .noting("across chains"),
                limit(run.limits().constraint("x"), truth),
                Reading.rough("error", "Error in $x$", error)));
        double worstError = error;
        double unreached = unreached(truth, run.column("x"));
        LessonResult.Panel first;
        if (TypedDensity.is2D(values)) {
            SimplePlot contours = LessonPlots.forContours(table.grid(), LessonPlots.WIDTH, LessonPlots.HEIGHT);
            LessonPlots.compare(contours, table.grid(), run.densities2D().of("x", "y"));
            first = LessonPlots.panel("68% and 95% contours", contours);
            double jointError = SquaredError.of(table.grid(), run.densities2D().of("x", "y"));
            readings.add(Reading.rough("joint-error", "Error in 2D", jointError));
            worstError = Math.max(error, jointError);
            unreached = Math.max(
                    unreached,
                    unreached(TabulatedDensity.marginalOfX(table.grid().transposed()), run.column("y")));
        } else {
            int steps = Math.min(TRACED_STEPS, values.whole(STEPS));
            SimplePlot trace =
                    LessonPlots.newPlot(SimplePlot.Axis.linear("Step", 0, steps), LessonPlots.across("$x$", truth));
            LessonPlots.trace(
                    trace, run, 0, steps, new SimplePlot.Marker("Chain 1", LessonPlots.BLUE, 0.8, Dash.SOLID));
            first = LessonPlots.panel("The start of a trace", trace);
        }
        return new LessonResult(
                List.of(first, LessonPlots.panel("The density of x", curves)),
                readings,
                verdict(run, acceptance, worstError, unreached));
    }

    /** Returns an x axis with margins, so that what is smoothed across an edge inside the range can be seen. */
    private static SimplePlot.Axis withRoomToSpill(Density1D truth) {
        SimplePlot.Axis seen = LessonPlots.across("$x$", truth);
        double room = 0.06 * seen.length();
        return SimplePlot.Axis.linear(
                seen.label(),
                Math.max(truth.axis().start(), seen.lower() - room),
                Math.min(truth.axis().end(), seen.upper() + room));
    }

    /**
     * Returns a limit written by its ends, since a table's ± is the standard deviation, which holds 68% only of a
     * Gaussian.
     */
    private static Reading limit(Constraint constraint, Density1D truth) {
        Limit limit = constraint.limits().get(0);
        Reading ends = Reading.of(
                "limit",
                "68% limit on $x$",
                StatsReport.inWords(limit, constraint).replace('-', '−'));
        return limit.kind() == Limit.Kind.NONE
                ? ends
                : ends.noting("truly holds "
                        + Reading.decimals(100 * TabulatedDensity.probability(truth, limit.lower(), limit.upper()), 0)
                        + "%");
    }

    /** Returns the true probability beyond the farthest samples. The squared error hardly shows a broad mode there. */
    private static double unreached(Density1D truth, WeightedValues samples) {
        DoubleSummaryStatistics reached = Arrays.stream(samples.values()).summaryStatistics();
        return 1 - TabulatedDensity.probability(truth, reached.getMin(), reached.getMax());
    }

    private static String verdict(Analysis run, double acceptance, double error, double unreached) {
        Verdict verdict = run.convergence().verdict();
        String said = "The verdict: “" + verdict.headline() + "”";
        if (!verdict.converged()) {
            return said + " " + ChainLesson.verdict(acceptance);
        }
        if (unreached > MUCH_UNREACHED) {
            return said + " Yet the estimate is far from the truth: " + Reading.decimals(100 * unreached, 0)
                    + "% of the probability lies where no chain went.";
        }
        return error > FAR_OFF
                ? said + " Yet the estimate is far from the truth."
                : said
                        + Stream.concat(
                                        run.limits().constraint("x").warnings().stream(),
                                        run.warnings("x").stream().map(Warning::message))
                                .limit(1)
                                .map(warning -> " A warning on $x$: " + warning)
                                .collect(Collectors.joining());
    }
}
