package org.isopleth.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Overview;
import org.isopleth.analysis.ParameterSummary;
import org.isopleth.analysis.Warning;
import org.isopleth.report.JsonWriter.Fields;
import org.isopleth.samples.Numbers;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;

/** Means and limits of one run. */
public record StatsReport(
        Overview overview, List<Double> levels, List<ParameterSummary> parameters, Map<String, Double> fixed)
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
        List<ParameterSummary> summaries =
                chosen.parallelStream().map(analysis::summary).toList();
        return new StatsReport(Overview.of(analysis), analysis.settings().levels(), summaries, analysis.fixed());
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
        return new Fields()
                .put("name", overview.name())
                .put("format", overview.format())
                .put("sampler", overview.sampler().id())
                .put("chains", overview.chains())
                .put("rows", overview.rows())
                .put("totalWeight", overview.totalWeight())
                .put("burnIn", overview.burnIn())
                .put("parameters", parameters.stream().map(StatsReport::json).toList())
                .put("fixed", fixedValues)
                .put("warnings", warnings());
    }

    private static Fields json(ParameterSummary summary) {
        Parameter parameter = summary.parameter();
        Constraint constraint = summary.constraint();
        return new Fields()
                .put("name", parameter.name())
                .put("label", parameter.label().isEmpty() ? parameter.name() : parameter.label())
                .put("derived", parameter.derived())
                .put("lowerBound", parameter.bounds().lower())
                .put("upperBound", parameter.bounds().upper())
                .put("periodic", parameter.periodic())
                .put("mean", summary.mean())
                .put("sd", summary.sd())
                .put("median", constraint == null ? null : constraint.median())
                .put("centre", constraint == null ? null : constraint.centre())
                .put("limits", constraint == null ? List.of() : json(constraint));
    }

    private static List<Fields> json(Constraint constraint) {
        return IntStream.range(0, constraint.limits().size())
                .mapToObj(k -> {
                    Limit limit = constraint.limits().get(k);
                    return new Fields()
                            .put("level", limit.level())
                            .put("kind", limit.kind().id())
                            .put("lower", limit.lower())
                            .put("upper", limit.upper())
                            .put("latex", constraint.latex().get(k));
                })
                .toList();
    }

    @Override
    public String text() {
        TextTable table = new TextTable();
        List<String> header = new ArrayList<>(List.of("parameter", "mean", "sd"));
        levels.forEach(level -> header.add(Numbers.percent(level, 6)));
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
                constraint.limits().forEach(limit -> row.add(text(limit, sd)));
            }
            table.add(row);
        }
        String fixedValues = fixed.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + Numbers.brief(entry.getValue(), 12))
                .collect(Collectors.joining(", "));
        boolean anyDerived =
                parameters.stream().anyMatch(summary -> summary.parameter().derived());
        return overview.inWords() + "\n\n" + table
                + (anyDerived ? "\n* derived\n" : "")
                + (fixed.isEmpty() ? "" : "\nFixed: " + fixedValues + "\n");
    }

    private static String text(Limit limit, double sd) {
        double scale = Math.min(sd, limit.upper() - limit.lower());
        return switch (limit.kind()) {
            case TWO_TAIL -> toScale(limit.lower(), scale) + " to " + toScale(limit.upper(), scale);
            case UPPER -> "up to " + toScale(limit.upper(), scale);
            case LOWER -> "from " + toScale(limit.lower(), scale);
            case NONE -> "no limit";
        };
    }

    /** With digits down to about a hundredth of the scale. */
    private static String toScale(double value, double scale) {
        double figures = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(scale)) + 3;
        return Numbers.brief(value, (int) Math.max(1, Math.min(17, figures)));
    }
}
