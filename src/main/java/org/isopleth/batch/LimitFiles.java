package org.isopleth.batch;

import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.core.Numbers;
import org.isopleth.density.Range;
import org.isopleth.report.LikelihoodStats;
import org.isopleth.report.StatsReport;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;

/** Writes the text of {@code .margestats} and {@code .likestats}. */
final class LimitFiles {
    private static final int LIKELIHOOD_LEVELS = 2;

    private LimitFiles() {}

    static String margestats(Analysis analysis, StatsReport stats, Consumer<String> warn) {
        FieldFormats formats = FieldFormats.of(analysis);
        StringBuilder text = new StringBuilder("Marginalized limits: "
                + stats.levels().stream().map(Numbers::exact).collect(Collectors.joining("; ")) + "\n\n"
                + formats.name("parameter") + FieldFormats.format("  %-15s%-15s", "mean", "sddev"));
        for (int level = 1; level <= stats.levels().size(); level++) {
            text.append(FieldFormats.format("%-15s%-15s%-7s", "lower" + level, "upper" + level, "limit" + level));
        }
        text.append('\n');
        for (ParameterSummary summary : stats.parameters()) {
            text.append(formats.starredName(summary.parameter()) + numbers(analysis, summary, warn) + "   "
                    + FieldFormats.label(summary.parameter()) + "\n");
        }
        return text.toString();
    }

    /** Formats one parameter's numbers. An end that has no limit is written as the end of the range. */
    private static String numbers(Analysis analysis, ParameterSummary summary, Consumer<String> warn) {
        Constraint constraint = summary.constraint();
        if (constraint == null) {
            return FieldFormats.number(summary.mean(), summary.sd())
                    + FieldFormats.number(summary.sd())
                    + (FieldFormats.number(Double.NaN).repeat(2) + "  none ")
                            .repeat(analysis.settings().levels().size());
        }
        String name = summary.parameter().name();
        Range range = analysis.range(name);
        double scale = Math.min(constraint.sd(), analysis.marginals().of(name).sigma());
        StringBuilder text =
                new StringBuilder(FieldFormats.number(constraint.mean(), scale) + FieldFormats.number(constraint.sd()));
        for (Limit limit : constraint.limits()) {
            if (limit.kind() == Limit.Kind.SPLIT) {
                warn.accept(name + ": its " + Numbers.percent(limit.level(), 6)
                        + " region is in pieces, and .margestats has only its outermost ends.");
            }
            boolean hasLower = Double.isFinite(limit.lower());
            boolean hasUpper = Double.isFinite(limit.upper());
            // The sign reads from the limit to the parameter: an upper limit is > it.
            String tag = hasLower && hasUpper ? "two" : hasUpper ? ">" : hasLower ? "<" : "none";
            text.append(FieldFormats.number(hasLower ? limit.lower() : range.lower(), scale)
                    + FieldFormats.number(hasUpper ? limit.upper() : range.upper(), scale)
                    + FieldFormats.format("  %-5s", tag));
        }
        return text.toString();
    }

    static String likestats(Analysis analysis, LikelihoodStats stats) {
        FieldFormats formats = FieldFormats.of(analysis);
        LikelihoodStats.Averages averages = stats.averages();
        int levels = Math.min(LIKELIHOOD_LEVELS, stats.levels().size());
        StringBuilder header = new StringBuilder(formats.name("parameter") + FieldFormats.format("  %-15s", "bestfit"));
        for (int level = 1; level <= levels; level++) {
            header.append(FieldFormats.format("%-15s%-15s", "lower" + level, "upper" + level));
        }
        StringBuilder text = new StringBuilder(FieldFormats.format(
                "Best fit sample -log(Like) = %f\nLn(mean 1/like) = %f\nmean(-Ln(like)) = %f\n"
                        + "-Ln(mean like)  = %f\n2*Var(Ln(like)) = %f\n\n",
                averages.best(),
                averages.logMeanInverse(),
                averages.mean(),
                averages.minusLogMean(),
                averages.twiceVariance()));
        text.append(header.toString().stripTrailing() + "\n");
        for (LikelihoodStats.Row row : stats.rows()) {
            Parameter parameter = analysis.parameter(row.name());
            double sd = analysis.column(row.name()).sd();
            text.append(formats.starredName(parameter) + FieldFormats.number(row.bestFit(), sd));
            row.limits()
                    .subList(0, levels)
                    .forEach(span ->
                            text.append(FieldFormats.number(span.lower(), sd) + FieldFormats.number(span.upper(), sd)));
            text.append("   " + FieldFormats.label(parameter) + "\n");
        }
        return text.toString();
    }
}
