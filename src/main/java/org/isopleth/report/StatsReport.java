package org.isopleth.report;

import static org.isopleth.report.json.JsonTypes.BOOLEAN;
import static org.isopleth.report.json.JsonTypes.INTEGER;
import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;
import static org.isopleth.report.json.JsonTypes.mapOf;
import static org.isopleth.report.json.JsonTypes.orNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.IntervalRule;
import org.isopleth.summary.Limit;
import org.isopleth.summary.LimitErrors;

/** The report on the means and limits of one run. */
public record StatsReport(
        RunOverview overview,
        IntervalRule rule,
        List<Double> levels,
        List<ParameterSummary> parameters,
        Map<String, Double> fixed)
        implements Report {
    public static final ReportType<StatsReport> TYPE = new ReportType<>(
            "stats",
            "Means and limits",
            ReportType.Input.ONE_RUN,
            ReportType.Names.unlimited(ReportType.Form.OPTIONAL),
            List.of(),
            request -> of(request.analysis(), request.names()),
            StatsReport::jsonType);

    /** Returns the report for the named parameters, or for all if none is named. A fixed parameter is only listed. */
    public static StatsReport of(Analysis analysis, List<String> names) {
        List<String> chosen = names.isEmpty()
                ? analysis.parameters().stream().map(Parameter::name).toList()
                : names.stream()
                        .filter(name -> !analysis.fixed().containsKey(name))
                        .distinct()
                        .toList();
        chosen.forEach(analysis::parameter);
        // Parts of the convergence tests use one core only, so they run while the limits keep the others busy.
        List<ParameterSummary> summaries = ParallelTasks.alongside(
                analysis.convergence()::outcome, () -> ParallelTasks.map(chosen, analysis::summary));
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
                        Warning.texts(parameters.stream().flatMap(summary -> summary.warnings().stream())))
                .toList();
    }

    private static JsonType<StatsReport> jsonType() {
        var run = JsonObjectType.<RunOverview>object()
                .field("name", TEXT, RunOverview::name)
                .field("format", TEXT, RunOverview::format)
                .field("sampler", TEXT, overview -> overview.sampler().id())
                .field("chains", INTEGER, RunOverview::chains)
                .field("rows", INTEGER, RunOverview::rows)
                .field("totalWeight", NUMBER, RunOverview::totalWeight)
                .field("burnIn", NUMBER, RunOverview::burnIn)
                .include(SharedJson.SAMPLER_FACTS, RunOverview::provenance);
        return JsonObjectType.<StatsReport>object()
                .include(run, StatsReport::overview)
                .field("interval", TEXT, report -> report.rule.id())
                .field("parameters", listOf(parameterJson()), StatsReport::parameters)
                .field("edits", SharedJson.EDITS, report -> report.overview.steps())
                .field("fixed", mapOf(NUMBER), StatsReport::fixed)
                .field("warnings", TEXTS, StatsReport::warnings);
    }

    private static JsonType<ParameterSummary> parameterJson() {
        var described = JsonObjectType.<Parameter>object()
                .field("name", TEXT, Parameter::name)
                .field("label", TEXT, each -> each.labelOrSymbol().isEmpty() ? each.name() : each.labelOrSymbol())
                .field("derived", BOOLEAN, Parameter::derived)
                .field("lowerBound", NUMBER, each -> each.bounds().lower())
                .field("upperBound", NUMBER, each -> each.bounds().upper())
                .field("periodic", BOOLEAN, Parameter::periodic);
        return JsonObjectType.<ParameterSummary>object()
                .include(described, ParameterSummary::parameter)
                .field("mean", NUMBER, ParameterSummary::mean)
                .field("sd", NUMBER, ParameterSummary::sd)
                .field(
                        "median",
                        NUMBER,
                        each -> constraintOf(each).map(Constraint::median).orElse(Double.NaN))
                .field(
                        "centre",
                        NUMBER,
                        each -> constraintOf(each).map(Constraint::centre).orElse(Double.NaN))
                .field("centreKind", orNull(TEXT), each -> constraintOf(each).map(Constraint::centreName))
                .include(SharedJson.ESTIMATE_METHOD, ParameterSummary::method)
                .field("limits", listOf(limitJson()), StatsReport::limitsOf);
    }

    private static JsonType<LimitAtLevel> limitJson() {
        var piece = JsonObjectType.<Limit.Piece>object()
                .field("lower", NUMBER, Limit.Piece::lower)
                .field("upper", NUMBER, Limit.Piece::upper);
        return JsonObjectType.<LimitAtLevel>object()
                .field("level", NUMBER, each -> each.limit.level())
                .field("kind", TEXT, each -> each.limit.kind().id())
                .field("lower", NUMBER, each -> each.limit.lower())
                .field("upper", NUMBER, each -> each.limit.upper())
                .field("lowerError", NUMBER, each -> each.errors.lower())
                .field("upperError", NUMBER, each -> each.errors.upper())
                .field("latex", TEXT, LimitAtLevel::latex)
                .field("method", TEXT, each -> each.limit.method().id())
                .field("pieces", listOf(piece), each -> each.limit.pieces());
    }

    private record LimitAtLevel(Limit limit, LimitErrors.Ends errors, String latex) {}

    private static List<LimitAtLevel> limitsOf(ParameterSummary summary) {
        return constraintOf(summary).stream()
                .flatMap(found -> IntStream.range(0, found.limits().size())
                        .mapToObj(k -> new LimitAtLevel(
                                found.limits().get(k),
                                summary.errorsAt(k),
                                found.latex().get(k))))
                .toList();
    }

    private static Optional<Constraint> constraintOf(ParameterSummary summary) {
        return Optional.ofNullable(summary.constraint());
    }

    @Override
    public String text() {
        TextTable table = new TextTable();
        List<String> header = new ArrayList<>(List.of("parameter", "mean", "sd"));
        List<String> aboutMedian = parameters.stream()
                .filter(summary -> rule == IntervalRule.PAPER
                        && constraintOf(summary)
                                .filter(Constraint::hasMedianInstead)
                                .isPresent())
                .map(summary -> summary.parameter().name())
                .toList();
        boolean thirdColumn = rule != IntervalRule.PAPER || !aboutMedian.isEmpty();
        if (thirdColumn) {
            header.add(rule == IntervalRule.SHORTEST ? rule.centre() : "median");
        }
        levels.forEach(level -> header.add(Numbers.percent(level, 6)));
        header.add("sampling error");
        table.add(header);
        for (ParameterSummary summary : parameters) {
            Parameter parameter = summary.parameter();
            Constraint constraint = summary.constraint();
            double mean = constraint == null ? summary.mean() : constraint.mean();
            double sd = constraint == null ? summary.sd() : constraint.sd();
            double scale = constraint == null ? sd : scaleOf(constraint.limits().get(0), sd);
            List<String> row = new ArrayList<>(List.of(
                    parameter.name() + (parameter.derived() ? "*" : "") + (parameter.periodic() ? " (periodic)" : ""),
                    toScale(mean, Math.min(sd, Math.max(scale, Math.abs(mean)))),
                    Numbers.brief(sd, 3)));
            if (constraint != null) {
                if (rule == IntervalRule.SHORTEST) {
                    row.add(constraint.hasMedianInstead() ? "-" : toScale(constraint.centre(), scale));
                } else if (thirdColumn) {
                    row.add(toScale(constraint.median(), scale));
                }
                constraint.limits().forEach(limit -> row.add(text(limit, constraint)));
                row.add(IntStream.range(0, levels.size())
                        .mapToDouble(k -> summary.errorsAt(k).largest())
                        .mapToObj(error -> Double.isNaN(error) ? "-" : Numbers.brief(error, 1))
                        .collect(Collectors.joining(", ")));
            }
            table.add(row);
        }
        String fixedValues = fixed.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + Numbers.given(entry.getValue(), 12))
                .collect(Collectors.joining(", "));
        boolean anyDerived =
                parameters.stream().anyMatch(summary -> summary.parameter().derived());
        return overview.inWords() + "\n\n" + table
                + "\nLimits: " + rule.describe(levels) + ".\n"
                + (aboutMedian.isEmpty()
                        ? ""
                        : "The mean lies outside the limits of " + String.join(", ", aboutMedian)
                                + ", so tables and titles give the median.\n")
                + "Found as: (e) equal-tail, (h) highest-density, (o) one-tail.\n"
                + "Sampling error: at each level, how far the less certain limit would move in another such run (1"
                + " sd).\n"
                + (anyDerived ? "* derived\n" : "")
                + (fixed.isEmpty() ? "" : "\nFixed: " + fixedValues + "\n");
    }

    private static String text(Limit limit, Constraint constraint) {
        return inWords(limit, constraint)
                + (limit.pieces().isEmpty() ? "" : " (" + limit.method().id().charAt(0) + ")");
    }

    /** Returns a limit as text, such as "0.29 to 0.32", "up to 0.24" or "-3.1 to -1.2, 1.4 to 2.9". */
    public static String inWords(Limit limit, Constraint constraint) {
        return limit.pieces().isEmpty()
                ? "no limit"
                : limit.pieces().stream()
                        .map(piece -> inWords(piece, end -> toScale(end, scaleAt(end, limit, constraint))))
                        .collect(Collectors.joining(", "));
    }

    private static String inWords(Limit.Piece piece, DoubleFunction<String> text) {
        if (Double.isInfinite(piece.lower())) {
            return "up to " + text.apply(piece.upper());
        }
        return Double.isInfinite(piece.upper())
                ? "from " + text.apply(piece.lower())
                : text.apply(piece.lower()) + " to " + text.apply(piece.upper());
    }

    /**
     * Returns the scale to which one end is rounded. Under a long tail the sd is far too coarse for an end near the
     * core, and could round it to inside that of a lower level.
     */
    private static double scaleAt(double end, Limit limit, Constraint constraint) {
        double fromCore = Math.max(
                2 * Math.abs(end - constraint.median()),
                limit.kind() == Limit.Kind.TWO_TAIL
                        ? finiteWidth(constraint.limits().get(0))
                        : 0);
        double scale = scaleOf(limit, constraint.sd());
        return fromCore > 0 ? Math.min(scale, fromCore) : scale;
    }

    private static double finiteWidth(Limit limit) {
        double width = limit.upper() - limit.lower();
        return Double.isFinite(width) ? width : 0;
    }

    /**
     * Returns the scale to which a limit is rounded: the sd, or the narrowest piece if outliers or a gap between peaks
     * make the sd larger.
     */
    public static double scaleOf(Limit limit, double sd) {
        return limit.pieces().stream()
                .mapToDouble(piece -> piece.upper() - piece.lower())
                .filter(width -> width > 0)
                .reduce(sd, Math::min);
    }

    /** Formats a value with digits down to about a hundredth of the scale. */
    static String toScale(double value, double scale) {
        double figures = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(scale)) + 3;
        return Numbers.brief(value, (int) Math.max(1, Math.min(17, figures)));
    }
}
