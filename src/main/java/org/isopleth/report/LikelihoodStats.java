package org.isopleth.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.estimates.LikelihoodRegion;
import org.isopleth.core.BadInputException;
import org.isopleth.density.Range;
import org.isopleth.latex.Label;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.WeightedValues;
import org.isopleth.summary.Rounding;

/**
 * Statistics of a run's −ln P: its averages, its best sample, and how far the most probable samples reach along each
 * parameter. P is the posterior as the sampler wrote it, which GetDist calls the likelihood.
 */
public record LikelihoodStats(Averages averages, List<Double> levels, List<Row> rows) {
    private static final int FIGURES_OF_SD = 2;

    /**
     * Averages over the weighted samples.
     *
     * @param best the minimum of −ln P
     * @param mean the mean of −ln P
     * @param twiceVariance twice the variance of ln P; for a Gaussian, the number of parameters
     */
    public record Averages(
            double best, double mean, double minusLogMean, double logMeanInverse, double twiceVariance) {}

    /** The row of one parameter, with its limits at each level. A missing value is not finite, and its label is empty. */
    public record Row(String name, Label label, double bestFit, Label bestFitLabel, List<RegionLimits> limits) {}

    /** The minimum and maximum of a parameter among the most probable samples that hold a level. */
    public record RegionLimits(double level, double lower, double upper, Label lowerLabel, Label upperLabel) {}

    public static LikelihoodStats of(Analysis analysis, List<String> names) {
        WeightedValues minusLogP = minusLogPosterior(analysis);
        int best = 0;
        while (minusLogP.values()[best] > minusLogP.min()) {
            best++;
        }
        int bestRow = best;
        List<Double> levels = analysis.settings().levels();
        List<LikelihoodRegion> regions = levels.stream()
                .map(level -> new LikelihoodRegion(minusLogP.values(), minusLogP.weights(), level))
                .toList();
        Averages averages = new Averages(
                minusLogP.min(),
                minusLogP.mean(),
                minusLogP.min() - logMeanExp(minusLogP, -1, minusLogP.min()),
                minusLogP.max() + logMeanExp(minusLogP, 1, minusLogP.max()),
                2 * minusLogP.sd() * minusLogP.sd());
        return new LikelihoodStats(
                averages,
                levels,
                names.stream()
                        .distinct()
                        .map(name -> row(analysis, name, bestRow, regions))
                        .toList());
    }

    private static WeightedValues minusLogPosterior(Analysis analysis) {
        double[] minusLogP = analysis.samples().minusLogPosterior();
        if (minusLogP == null || Arrays.stream(minusLogP).allMatch(value -> Double.compare(value, minusLogP[0]) == 0)) {
            throw new BadInputException("Likelihood statistics need the log-posterior, and " + analysis.name()
                    + (minusLogP == null ? " has none" : " has the same value in every row"));
        }
        if (!Arrays.stream(minusLogP).allMatch(Double::isFinite)) {
            throw new BadInputException(
                    "Likelihood statistics need a finite log-posterior in every row of " + analysis.name());
        }
        return WeightedValues.of(minusLogP, analysis.samples().weights());
    }

    /** Returns the log of the mean of exp(±(value − origin)). The origin is chosen so that no term overflows. */
    private static double logMeanExp(WeightedValues minusLogP, int sign, double origin) {
        double sum = 0;
        for (int row = 0; row < minusLogP.rows(); row++) {
            sum += minusLogP.weights()[row] * Math.exp(sign * (minusLogP.values()[row] - origin));
        }
        return Math.log(sum / minusLogP.total());
    }

    private static Row row(Analysis analysis, String name, int bestRow, List<LikelihoodRegion> regions) {
        Parameter parameter = analysis.parameter(name);
        WeightedValues column =
                parameter.periodic() ? analysis.marginals().of(name).samples() : analysis.column(name);
        double best = column.weights()[bestRow] > 0 ? column.values()[bestRow] : Double.NaN;
        List<Range> ranges =
                regions.stream().map(region -> region.along(column)).toList();
        double scale = ranges.stream()
                .mapToDouble(range -> range.width() / 2)
                .filter(half -> half > 0)
                .reduce(column.sd(), Math::min);
        List<Double> levels = analysis.settings().levels();
        RegionLimits[] limits = new RegionLimits[ranges.size()];
        Arrays.setAll(limits, k -> {
            Range range = ranges.get(k);
            return new RegionLimits(
                    levels.get(k),
                    range.lower(),
                    range.upper(),
                    label(range.lower(), scale),
                    label(range.upper(), scale));
        });
        return new Row(name, Label.of(parameter), best, label(best, scale), List.of(limits));
    }

    private static Label label(double value, double scale) {
        return Double.isFinite(value) ? new Label(Rounding.toScale(value, scale, FIGURES_OF_SD), true) : Label.EMPTY;
    }

    public List<NamedValue> facts() {
        return List.of(
                fact("−ln P of the best sample", averages.best()),
                fact("Mean of −ln P", averages.mean()),
                fact("−ln (mean of P)", averages.minusLogMean()),
                fact("ln (mean of 1/P)", averages.logMeanInverse()),
                fact("2 × variance of ln P", averages.twiceVariance()));
    }

    private static NamedValue fact(String name, double value) {
        return new NamedValue(name, String.format(Locale.ROOT, Math.abs(value) < 1e12 ? "%.3f" : "%.6e", value));
    }
}
