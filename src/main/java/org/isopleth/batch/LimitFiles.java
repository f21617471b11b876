package org.isopleth.batch;

import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.ParameterSummary;
import org.isopleth.density.Range;
import org.isopleth.report.LikelihoodStats;
import org.isopleth.report.StatsReport;
import org.isopleth.samples.Numbers;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;

/** The text of {@code .margestats} and {@code .likestats}. */
final class LimitFiles {
    private static final int LIKELIHOOD_LEVELS = 2;

    private LimitFiles() {}

    static String margestats(Analysis analysis, StatsReport stats, Consumer<String> warn) {
        Layout layout = Layout.of(analysis);
        StringBuilder text = new StringBuilder("Marginalized limits: "
                + stats.levels().stream().map(Numbers::exact).collect(Collectors.joining("; ")) + "\n\n"
                + layout.name("parameter") + Layout.format("  %-15s%-15s", "mean", "sddev"));
        for (int level = 1; level <= stats.levels().size(); level++) {
            text.append(Layout.format("%-15s%-15s%-7s", "lower" + level, "upper" + level, "limit" + level));
        }
        text.append('\n');
        for (ParameterSummary summary : stats.parameters()) {
            text.append(layout.starredName(summary.parameter()) + numbers(analysis, summary, warn) + "   "
                    + Layout.label(summary.parameter()) + "\n");
        }
        return text.toString();
    }

    /** An end that is no limit holds the bound. */
    private static String numbers(Analysis analysis, ParameterSummary summary, Consumer<String> warn) {
        Constraint constraint = summary.constraint();
        if (constraint == null) {
            return Layout.number(summary.mean(), summary.sd())
                    + Layout.number(summary.sd())
                    + (Layout.number(Double.NaN).repeat(2) + "  none ")
                            .repeat(analysis.settings().levels().size());
        }
        String name = summary.parameter().name();
        Range range = analysis.range(name);
        double scale = Math.min(constraint.sd(), analysis.marginal(name).sigma());
        StringBuilder text =
                new StringBuilder(Layout.number(constraint.mean(), scale) + Layout.number(constraint.sd()));
        for (Limit limit : constraint.limits()) {
            if (limit.kind() == Limit.Kind.SPLIT) {
                warn.accept(name + ": its " + Numbers.percent(limit.level(), 6)
                        + " region is in pieces, and .margestats has only its outermost ends.");
            }
            boolean hasLower = Double.isFinite(limit.lower());
            boolean hasUpper = Double.isFinite(limit.upper());
            // The sign reads from the limit to the parameter: an upper limit is > it.
            String tag = hasLower && hasUpper ? "two" : hasUpper ? ">" : hasLower ? "<" : "none";
            text.append(Layout.number(hasLower ? limit.lower() : range.lower(), scale)
                    + Layout.number(hasUpper ? limit.upper() : range.upper(), scale)
                    + Layout.format("  %-5s", tag));
        }
        return text.toString();
    }

    static String likestats(Analysis analysis, LikelihoodStats stats) {
        Layout layout = Layout.of(analysis);
        LikelihoodStats.Averages averages = stats.averages();
        int levels = Math.min(LIKELIHOOD_LEVELS, stats.levels().size());
        StringBuilder header = new StringBuilder(layout.name("parameter") + Layout.format("  %-15s", "bestfit"));
        for (int level = 1; level <= levels; level++) {
            header.append(Layout.format("%-15s%-15s", "lower" + level, "upper" + level));
        }
        StringBuilder text = new StringBuilder(Layout.format(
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
            text.append(layout.starredName(parameter) + Layout.number(row.bestFit(), sd));
            row.limits()
                    .subList(0, levels)
                    .forEach(span -> text.append(Layout.number(span.lower(), sd) + Layout.number(span.upper(), sd)));
            text.append("   " + Layout.label(parameter) + "\n");
        }
        return text.toString();
    }
}
