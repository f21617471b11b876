package org.isopleth.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.edits.EditText;
import org.isopleth.edits.EditedRun;
import org.isopleth.report.JsonWriter.Fields;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.IntervalRule;
import org.isopleth.summary.Limit;

/** Means and limits of one run. */
public record StatsReport(
        RunOverview overview,
        IntervalRule rule,
        List<Double> levels,
        List<ParameterSummary> parameters,
        Map<String, Double> fixed)
        implements Report {

    /** For the named parameters, or for all if none is named. A fixed one is only listed. */
    public static StatsReport of(Analysis analysis, List<String> names) {
        List<String> chosen = names.isEmpty()
                ? analysis.parameters().stream().map(Parameter::name).toList()
                : names.stream()
                        .filter(name -> !analysis.fixed().containsKey(name))
                        .distinct()
                        .toList();
        chosen.forEach(analysis::parameter);
        List<ParameterSummary> summaries = ParallelTasks.map(chosen, analysis::summary);
        return new StatsReport(
                analysis.overview(),
                analysis.settings().intervalRule(),
                analysis.settings().levels(),
                summaries,
                analysis.fixed());
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(
                        overview.warnings().stream(),
                        parameters.stream()
                                .flatMap(summary -> summary.warnings().stream().map(Warning::text)))
                .toList();
    }

    @Override
    public Fields json() {
        Fields fixedValues = new Fields();
        fixed.forEach(fixedValues::put);
        Fields run = new Fields()
                .put("name", overview.name())
                .put("format", overview.format())
                .put("sampler", overview.sampler().id())
                .put("chains", overview.chains())
                .put("rows", overview.rows())
                .put("totalWeight", overview.totalWeight())
                .put("burnIn", overview.burnIn());
        return ReadingReport.withSamplerFacts(run, overview.provenance())
                .put("interval", rule.id())
                .put("parameters", parameters.stream().map(StatsReport::json).toList())
                .put("edits", json(overview.steps()))
                .put("fixed", fixedValues)
                .put("warnings", warnings());
    }

    static List<Fields> json(List<EditedRun.Outcome> steps) {
        return steps.stream()
                .map(step -> new Fields()
                        .put("edit", EditText.of(step.edit()))
                        .put("rows", step.rows())
                        .put("effectiveRows", step.effectiveSamples())
                        .put("probability", step.probability())
                        .put("paretoK", step.paretoK()))
                .toList();
    }

    private static Fields json(ParameterSummary summary) {
        Parameter parameter = summary.parameter();
        Constraint constraint = summary.constraint();
        return new Fields()
                .put("name", parameter.name())
                .put("label", parameter.labelOrSymbol().isEmpty() ? parameter.name() : parameter.labelOrSymbol())
                .put("derived", parameter.derived())
                .put("lowerBound", parameter.bounds().lower())
                .put("upperBound", parameter.bounds().upper())
                .put("periodic", parameter.periodic())
                .put("mean", summary.mean())
                .put("sd", summary.sd())
                .put("median", constraint == null ? null : constraint.median())
                .put("centre", constraint == null ? null : constraint.centre())
                .put("limits", constraint == null ? List.of() : json(constraint, summary));
    }

    private static List<Fields> json(Constraint constraint, ParameterSummary summary) {
        return IntStream.range(0, constraint.limits().size())
                .mapToObj(k -> {
                    Limit limit = constraint.limits().get(k);
                    return new Fields()
                            .put("level", limit.level())
                            .put("kind", limit.kind().id())
                            .put("lower", limit.lower())
                            .put("upper", limit.upper())
                            .put("lowerError", summary.errorsAt(k).lower())
                            .put("upperError", summary.errorsAt(k).upper())
                            .put("latex", constraint.latex().get(k))
                            .put("method", limit.method().id())
                            .put(
                                    "pieces",
                                    limit.pieces().stream()
                                            .map(StatsReport::json)
                                            .toList());
                })
                .toList();
    }

    private static Fields json(Limit.Piece piece) {
        return new Fields().put("lower", piece.lower()).put("upper", piece.upper());
    }

    @Override
    public String text() {
        TextTable table = new TextTable();
        List<String> header = new ArrayList<>(List.of("parameter", "mean", "sd"));
        if (rule != IntervalRule.PAPER) {
            header.add(rule.centre());
        }
        levels.forEach(level -> header.add(Numbers.percent(level, 6)));
        header.add("sampling error");
        table.add(header);
        for (ParameterSummary summary : parameters) {
            Parameter parameter = summary.parameter();
            Constraint constraint = summary.constraint();
            double mean = constraint == null ? summary.mean() : constraint.mean();
            double sd = constraint == null ? summary.sd() : constraint.sd();
            List<String> row = new ArrayList<>(List.of(
                    parameter.name() + (parameter.derived() ? "*" : "") + (parameter.periodic() ? " (periodic)" : ""),
                    toScale(mean, sd),
                    Numbers.brief(sd, 3)));
            if (constraint != null) {
                if (rule != IntervalRule.PAPER) {
                    row.add(toScale(
                            constraint.centre(), scaleOf(constraint.limits().get(0), sd)));
                }
                constraint.limits().forEach(limit -> row.add(text(limit, sd)));
                row.add(IntStream.range(0, levels.size())
                        .mapToDouble(k -> summary.errorsAt(k).largest())
                        .mapToObj(error -> Double.isNaN(error) ? "-" : Numbers.brief(error, 1))
                        .collect(Collectors.joining(", ")));
            }
            table.add(row);
        }
        String fixedValues = fixed.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + Numbers.brief(entry.getValue(), 12))
                .collect(Collectors.joining(", "));
        boolean anyDerived =
                parameters.stream().anyMatch(summary -> summary.parameter().derived());
        return overview.inWords() + "\n\n" + table
                + "\nLimits: " + rule.describe(levels) + ".\n"
                + "Found as: (e) equal-tail, (h) highest-density, (o) one-tail.\n"
                + "Sampling error: at each level, how far the less sure limit would move in another such run (1 sd).\n"
                + (anyDerived ? "* derived\n" : "")
                + (fixed.isEmpty() ? "" : "\nFixed: " + fixedValues + "\n");
    }

    private static String text(Limit limit, double sd) {
        return inWords(limit, sd)
                + (limit.pieces().isEmpty() ? "" : " (" + limit.method().id().charAt(0) + ")");
    }

    /** As in "0.29 to 0.32", "up to 0.24" or "-3.1 to -1.2, 1.4 to 2.9". */
    public static String inWords(Limit limit, double sd) {
        double scale = scaleOf(limit, sd);
        return limit.pieces().isEmpty()
                ? "no limit"
                : limit.pieces().stream().map(piece -> inWords(piece, scale)).collect(Collectors.joining(", "));
    }

    private static String inWords(Limit.Piece piece, double scale) {
        if (Double.isInfinite(piece.lower())) {
            return "up to " + toScale(piece.upper(), scale);
        }
        return Double.isInfinite(piece.upper())
                ? "from " + toScale(piece.lower(), scale)
                : toScale(piece.lower(), scale) + " to " + toScale(piece.upper(), scale);
    }

    /** The sd, unless outliers or a gap between peaks make it wider than a piece of the limit. */
    public static double scaleOf(Limit limit, double sd) {
        return limit.pieces().stream()
                .mapToDouble(piece -> piece.upper() - piece.lower())
                .filter(width -> width > 0)
                .reduce(sd, Math::min);
    }

    /** With digits down to about a hundredth of the scale. */
    static String toScale(double value, double scale) {
        double figures = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(scale)) + 3;
        return Numbers.brief(value, (int) Math.max(1, Math.min(17, figures)));
    }
}
