package org.isopleth.report.runs;

import static org.isopleth.report.json.JsonTypes.BOOLEAN;
import static org.isopleth.report.json.JsonTypes.INTEGER;
import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;
import static org.isopleth.report.json.JsonTypes.orNull;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.runs.RunSummary.Figures;
import org.isopleth.samples.NamePatterns;

/**
 * One row of a grid of runs.
 *
 * @param root the path of the run
 * @param changed when its files were last written, or uploaded
 * @param summary empty while a server has yet to make it
 */
public record ListedRun(String root, String format, Instant changed, Optional<RunSummary> summary) {
    public Optional<Figures> figures() {
        return summary.flatMap(RunSummary::figures);
    }

    /** Returns one of its figures, or NaN if it has none. */
    public double number(ToDoubleFunction<Figures> figure) {
        return figures().map(figure::applyAsDouble).orElse(Double.NaN);
    }

    /** Returns a warning for each name or pattern of which none of the runs has a limit. */
    public static List<String> unknownAmong(List<String> asked, List<ListedRun> runs) {
        return asked.stream()
                .filter(pattern -> runs.stream()
                        .flatMap(run -> run.figures().stream())
                        .flatMap(figures -> figures.limits().stream())
                        .noneMatch(limit -> NamePatterns.matches(pattern, limit.name())))
                .map(pattern -> "None of these runs has a limit on " + pattern + ".")
                .toList();
    }

    public static JsonObjectType<ListedRun> jsonType() {
        var limit = JsonObjectType.<QuotedLimit>object()
                .field("name", TEXT, QuotedLimit::name)
                .field("mean", NUMBER, QuotedLimit::mean)
                .field("sd", NUMBER, QuotedLimit::sd)
                .field("level", NUMBER, QuotedLimit::level)
                .field("kind", TEXT, QuotedLimit::kind)
                .field("lower", NUMBER, QuotedLimit::lower)
                .field("upper", NUMBER, QuotedLimit::upper)
                .field("latex", TEXT, QuotedLimit::latex)
                .field("warnings", TEXTS, QuotedLimit::warnings);
        return JsonObjectType.<ListedRun>object()
                .field("root", TEXT, ListedRun::root)
                .field("format", TEXT, ListedRun::format)
                .field("chains", orNull(INTEGER), run -> run.figures().map(Figures::chains))
                .field("rows", orNull(INTEGER), run -> run.figures().map(Figures::rows))
                .field("burnIn", NUMBER, run -> run.number(Figures::burnIn))
                .field(
                        "converged",
                        orNull(BOOLEAN),
                        run -> run.figures().map(figures -> figures.outcome().passes()))
                .field("verdict", orNull(TEXT), run -> run.summary.map(RunSummary::verdictInWords))
                .field("rMinus1", NUMBER, run -> run.number(Figures::rMinus1))
                .field("effectiveSamples", NUMBER, run -> run.number(Figures::effectiveSamples))
                .field(
                        "lastChange",
                        TEXT,
                        run -> run.changed.truncatedTo(ChronoUnit.MILLIS).toString())
                .field(
                        "limits",
                        listOf(limit),
                        run -> run.figures().map(Figures::limits).orElse(List.of()))
                .field(
                        "warnings",
                        TEXTS,
                        run -> run.figures().map(Figures::warnings).orElse(List.of()))
                .field("error", orNull(TEXT), run -> run.summary.flatMap(RunSummary::failure));
    }
}
