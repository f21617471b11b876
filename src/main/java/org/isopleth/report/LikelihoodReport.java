package org.isopleth.report;

import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;

/** The report on the likelihood statistics and N-dimensional limits of one run. */
public record LikelihoodReport(RunOverview overview, LikelihoodStats stats) implements Report {
    public static final ReportType<LikelihoodReport> TYPE = new ReportType<>(
            "likelihood",
            "Likelihood statistics, the best sample and N-dimensional limits",
            ReportType.Input.ONE_RUN,
            ReportType.Names.unlimited(ReportType.Form.OPTIONAL),
            List.of(),
            request -> new LikelihoodReport(
                    request.analysis().overview(), LikelihoodStats.of(request.analysis(), request.namesOrAll())),
            LikelihoodReport::jsonType);

    @Override
    public List<String> warnings() {
        return overview.warnings();
    }

    private static JsonType<LikelihoodReport> jsonType() {
        var averages = JsonObjectType.<LikelihoodStats.Averages>object()
                .field("bestMinusLogPosterior", NUMBER, LikelihoodStats.Averages::best)
                .field("meanMinusLogPosterior", NUMBER, LikelihoodStats.Averages::mean)
                .field("minusLogMeanPosterior", NUMBER, LikelihoodStats.Averages::minusLogMean)
                .field("logMeanInversePosterior", NUMBER, LikelihoodStats.Averages::logMeanInverse)
                .field("twiceVarianceLogPosterior", NUMBER, LikelihoodStats.Averages::twiceVariance);
        var limit = JsonObjectType.<LikelihoodStats.RegionLimits>object()
                .field("level", NUMBER, LikelihoodStats.RegionLimits::level)
                .field("lower", NUMBER, LikelihoodStats.RegionLimits::lower)
                .field("upper", NUMBER, LikelihoodStats.RegionLimits::upper);
        var parameter = JsonObjectType.<LikelihoodStats.Row>object()
                .field("name", TEXT, LikelihoodStats.Row::name)
                .field("bestSample", NUMBER, LikelihoodStats.Row::bestFit)
                .field("limits", listOf(limit), LikelihoodStats.Row::limits);
        return JsonObjectType.<LikelihoodReport>object()
                .field("burnIn", NUMBER, report -> report.overview.burnIn())
                .include(averages, report -> report.stats.averages())
                .field("parameters", listOf(parameter), report -> report.stats.rows())
                .field("warnings", TEXTS, LikelihoodReport::warnings);
    }

    @Override
    public String text() {
        TextTable facts = new TextTable();
        stats.facts().forEach(fact -> facts.add(List.of(fact.name(), fact.value())));
        TextTable table = new TextTable();
        List<String> header = new ArrayList<>(List.of("parameter", "best sample"));
        stats.levels().forEach(level -> header.add(Numbers.percent(level, 6) + " region"));
        table.add(header);
        for (LikelihoodStats.Row row : stats.rows()) {
            List<String> cells = new ArrayList<>(List.of(row.name(), plain(row.bestFitLabel())));
            row.limits().forEach(limit -> cells.add(plain(limit.lowerLabel()) + " to " + plain(limit.upperLabel())));
            table.add(cells);
        }
        return overview.inWords() + "\n\n" + facts + "\n" + table
                + "\nA region is the extent of the most probable samples in all dimensions. It is not a marginal"
                + " limit.\n";
    }

    private static String plain(Label number) {
        return number.math() ? Labels.plainNumber(number.text()) : "none";
    }
}
