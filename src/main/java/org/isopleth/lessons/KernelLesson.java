package org.isopleth.lessons;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density2D;
import org.isopleth.density.FixedKernelSmoother;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.Estimator;
import org.isopleth.lab.PaperTargets;
import org.isopleth.lab.SquaredError;
import org.isopleth.lab.TargetDistribution;
import org.isopleth.lab.TargetDistribution.Part;
import org.isopleth.lessons.LessonControl.Choice.Item;
import org.isopleth.lessons.LessonResult.Reading;
import org.isopleth.samples.WeightedValues;
import org.isopleth.summary.ContourLevels;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.GridSurface;

/**
 * The lesson on round against fitted kernels, and on how a 2D contour differs from the 1σ ellipse and from the 1D
 * limits.
 */
final class KernelLesson implements Lesson {
    private static final LessonControl.Choice<Boolean> FITTED = new LessonControl.Choice<>(
            "kernel",
            "Kernel",
            List.of(new Item<>("round", "Round", false), new Item<>("fitted", "Fitted ellipse", true)),
            "round");
    private static final LessonControl.Slider SCALE =
            LessonControl.Slider.geometric("scale", "Size / automatic size", 0.3, 2.5, 1);
    private static final LessonControl.Slider ROWS =
            LessonControl.Slider.geometric("n", "Samples $N$", 500, 20_000, 5000);
    private static final LessonControl.Slider LEVEL =
            LessonControl.Slider.even("level", "Contour level (%)", 20, 95, 1, 68);
    private static final LessonControl.Choice<TargetDistribution> TARGET = LessonControl.Choice.ofTargets(
            Stream.concat(
                            Stream.of(TargetDistribution.of2D(
                                    "tight-gaussian", "Tight Gaussian", new Part(1, 0, 0, 1.4, 1, 0.95))),
                            Stream.of("2d-gaussian", "2d-hammer", "2d-bimodal-wj2", "2d-trimodal-wj2", "2d-quadrimodal")
                                    .map(PaperTargets::named))
                    .toList(),
            TargetDistribution::title);
    private static final LessonRunSource SAMPLES = new LessonRunSource(
            "kernels",
            List.of(TARGET, ROWS, LessonControl.SEED),
            values -> values.pick(TARGET).draw(values.whole(ROWS), values.random(0)));

    /** A coarser grid than usual keeps up with a slider. The engine still refines it for a thin kernel. */
    private static final Settings SETTINGS = Settings.STANDARD.with(Setting.FINE_BINS_2D.key(), "160");

    @Override
    public String id() {
        return "kernels";
    }

    @Override
    public List<LessonControl> ownControls() {
        return List.of(FITTED, SCALE, ROWS, LEVEL, TARGET);
    }

    @Override
    public List<LessonRunSource> runSources() {
        return List.of(SAMPLES);
    }

    @Override
    public LessonResult show(LessonContext context) {
        Density2D truth = context.surfaceOf(context.values().pick(TARGET));
        Density2D round = estimate(context, false);
        Density2D fitted = estimate(context, true);
        Density2D chosen = context.values().pick(FITTED) ? fitted : round;
        SimplePlot kernels = LessonPlots.toScale(truth, LessonPlots.WIDTH);
        LessonPlots.compare(kernels, truth, chosen);
        SimplePlot.Axis across = kernels.across();
        SimplePlot.Axis up = kernels.up();
        LessonPlots.ellipse(
                kernels,
                across.upper() - 0.13 * across.length(),
                up.lower() + 0.17 * up.length(),
                chosen.bandwidth(),
                LessonPlots.solid("Kernel", LessonPlots.RED));

        double level = context.values().number(LEVEL) / 100;
        Analysis samples = context.open(SAMPLES, SETTINGS);
        Density2D automatic = samples.densities2D().of("x", "y");
        WeightedValues x = samples.column("x");
        WeightedValues y = samples.column("y");
        Bandwidth covariance =
                new Bandwidth(x.sd(), y.sd(), samples.covariance(List.of("x", "y"))[0][1] / x.sd() / y.sd());
        double[] limits = samples.quantiles("x", (1 - level) / 2, (1 + level) / 2);
        String percent = Numbers.percent(level, 2);
        SimplePlot regions = LessonPlots.toScale(truth, LessonPlots.WIDTH);
        SimplePlot.Regions contour = regions.regions(automatic, List.of(level));
        contour.shade(LessonPlots.patch(percent + " contour", LessonPlots.BLUE, 0.25));
        contour.outline(LessonPlots.thin("", LessonPlots.BLUE, Dash.SOLID));
        LessonPlots.ellipse(
                regions, x.mean(), y.mean(), covariance, LessonPlots.solid("$1\\sigma$ ellipse", LessonPlots.RED));
        Arrays.stream(limits)
                .forEach(limit -> regions.verticalLine(
                        limit, LessonPlots.thin(percent + " limits of $x$", LessonPlots.GREEN, Dash.DASHED)));

        double height = ContourLevels.of(automatic, List.of(level))[0];
        DensitySurface surface = new GridSurface(automatic, 0);
        double roundError = SquaredError.of(truth, round);
        double fittedError = SquaredError.of(truth, fitted);
        return new LessonResult(
                List.of(
                        LessonPlots.panel("68% and 95% contours", kernels),
                        LessonPlots.panel("Contour, ellipse and limits", regions)),
                List.of(
                        Reading.rough("round", "Error, round kernel", roundError),
                        Reading.rough("fitted", "Error, fitted kernel", fittedError),
                        Reading.percent(
                                        "in-ellipse",
                                        "In the $1\\sigma$ ellipse",
                                        shareOf(
                                                x,
                                                row -> isWithinOneSigma(
                                                        x.standardised(row), y.standardised(row), covariance)))
                                .noting("of the samples"),
                        Reading.percent(
                                        "in-contour",
                                        "In the contour",
                                        shareOf(x, row -> surface.at(x.values()[row], y.values()[row]) >= height))
                                .noting("of the samples"),
                        Reading.of(
                                        "reach",
                                        "Its reach in $x$",
                                        "±" + Reading.decimals(halfWidth(automatic, height) / x.sd(), 2) + "σ")
                                .noting("limits: ±" + Reading.decimals((limits[1] - limits[0]) / 2 / x.sd(), 2) + "σ")),
                "A round kernel of the same area has " + Reading.figures(roundError / fittedError, 2)
                        + " times the error of the fitted one.");
    }

    /** The round kernel has the area of the fitted one, so that both let through the same noise. */
    private static Density2D estimate(LessonContext context, boolean fitted) {
        return context.shared(
                "kernel " + fitted, List.of(TARGET, ROWS, LessonControl.SEED, SCALE), Density2D.class, own -> {
                    Analysis samples = own.open(SAMPLES, SETTINGS);
                    Density2D automatic = samples.densities2D().of("x", "y");
                    double scale = own.values().number(SCALE);
                    if (fitted && scale == 1) {
                        return automatic;
                    }
                    Bandwidth ellipse = automatic.bandwidth().scaled(scale, scale);
                    double radius = Math.sqrt(ellipse.x() * ellipse.y() * ellipse.thinness());
                    return Estimator.CORRECTED.surface(
                            FixedKernelSmoother.of(
                                    automatic.x(),
                                    automatic.y(),
                                    samples.marginals().of("x"),
                                    samples.marginals().of("y")),
                            fitted ? ellipse : new Bandwidth(radius, radius, 0));
                });
    }

    private static boolean isWithinOneSigma(double u, double v, Bandwidth covariance) {
        double across = (v - covariance.correlation() * u) / covariance.thinness();
        return u * u + across * across <= 1;
    }

    private static double shareOf(WeightedValues column, IntPredicate holds) {
        return (double) IntStream.range(0, column.rows()).filter(holds).count() / column.rows();
    }

    /** Returns half the width of the interval of x in which the density reaches a height. */
    private static double halfWidth(Density2D density, double height) {
        double[] ridge = new double[density.x().size()];
        for (double[] row : density.values()) {
            Arrays.setAll(ridge, i -> Math.max(ridge[i], row[i]));
        }
        DoubleSummaryStatistics reached = Arrays.stream(
                        LessonPlots.evenly(density.x().start(), density.x().end(), 4000))
                .filter(x -> density.x().interpolate(x, i -> ridge[i]) >= height)
                .summaryStatistics();
        return (reached.getMax() - reached.getMin()) / 2;
    }
}
