package org.isopleth.report;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.report.JsonWriter.Fields;

/** The likelihood statistics and N-dimensional limits of one run. */
public record LikelihoodReport(RunOverview overview, LikelihoodStats stats) implements Report {

    @Override
    public List<String> warnings() {
        return overview.warnings();
    }

    @Override
    public Fields json() {
        LikelihoodStats.Averages averages = stats.averages();
        return new Fields()
                .put("burnIn", overview.burnIn())
                .put("bestMinusLogPosterior", averages.best())
                .put("meanMinusLogPosterior", averages.mean())
                .put("minusLogMeanPosterior", averages.minusLogMean())
                .put("logMeanInversePosterior", averages.logMeanInverse())
                .put("twiceVarianceLogPosterior", averages.twiceVariance())
                .put(
                        "parameters",
                        stats.rows().stream().map(LikelihoodReport::json).toList())
                .put("warnings", warnings());
    }

    private static Fields json(LikelihoodStats.Row row) {
        List<Fields> limits = row.limits().stream()
                .map(span -> new Fields()
                        .put("level", span.level())
                        .put("lower", span.lower())
                        .put("upper", span.upper()))
                .toList();
        return new Fields()
                .put("name", row.name())
                .put("bestSample", row.bestFit())
                .put("limits", limits);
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
            row.limits().forEach(span -> cells.add(plain(span.lowerLabel()) + " to " + plain(span.upperLabel())));
            table.add(cells);
        }
        return overview.inWords() + "\n\n" + facts + "\n" + table
                + "\nA region is the extent of the most probable samples in all dimensions, not a marginal limit.\n";
    }

    private static String plain(Label number) {
        return number.math() ? Labels.plainNumber(number.text()) : "none";
    }
}
