package org.isopleth.report.inference;

import static org.isopleth.report.json.JsonTypes.INTEGER;
import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;
import static org.isopleth.report.json.JsonTypes.orNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.inference.FitQuality;
import org.isopleth.analysis.inference.NestedRuns;
import org.isopleth.analysis.inference.Normalisation;
import org.isopleth.analysis.inference.RunEvidence;
import org.isopleth.core.BadInputException;
import org.isopleth.report.Explanation;
import org.isopleth.report.ReportRequest;
import org.isopleth.report.ReportType;
import org.isopleth.report.ResultTable;
import org.isopleth.report.TabularReport;
import org.isopleth.report.TitledPosterior;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;

/** The report of the evidences and fits of models, each compared with the first. */
public record EvidenceReport(ModelComparison models, Optional<SavageDickeyResult> savageDickey, List<String> warnings)
        implements TabularReport {
    public static final ReportType.Field AT = new ReportType.Field(
            "at", "NAME=VALUE,...", "Also give the Savage-Dickey ratio at this point, in one or two parameters", false);
    public static final ReportType.Field PRIOR =
            ReportType.Field.ofRun("prior", "A run of prior samples, for that ratio");

    public static final ReportType<EvidenceReport> TYPE = new ReportType<>(
            "evidence",
            "The evidences of models, their Bayes factors, and their χ², AIC and DIC",
            ReportType.Input.SEVERAL_RUNS,
            ReportType.Names.NONE,
            List.of(WHY),
            List.of(AT, PRIOR, FORMAT),
            EvidenceReport::of,
            EvidenceReport::jsonType);

    private record Pair(ModelRow row, ModelRow reference) {
        double difference(ToDoubleFunction<FitQuality> figure) {
            return row.difference(reference, figure);
        }
    }

    private static EvidenceReport of(ReportRequest request) {
        ModelComparison models = ModelComparison.of(request.datasets(), 0);
        if (request.run(PRIOR).isPresent() && request.text(AT).isEmpty()) {
            throw new BadInputException(
                    "Prior samples are used only for the Savage-Dickey ratio, so also give its point, as in w=-1");
        }
        Optional<SavageDickeyResult> ratio = request.text(AT)
                .map(point -> SavageDickeyResult.amongRuns(request.datasets(), point, request.run(PRIOR)));
        return new EvidenceReport(
                models,
                ratio,
                Stream.concat(models.warnings().stream(), ratio.stream().flatMap(found -> found.warnings().stream()))
                        .toList());
    }

    @Override
    public List<ResultTable> tables() {
        List<ResultTable> tables = new ArrayList<>(List.of(models.table()));
        List<TitledPosterior> nested = models.rows().stream()
                .filter(row -> row.nested().isPresent())
                .map(ModelRow::run)
                .toList();
        if (!nested.isEmpty()) {
            tables.add(NestedTable.of(nested).table());
        }
        savageDickey.ifPresent(ratio -> tables.add(ratio.table()));
        return tables;
    }

    @Override
    public List<ResultTable> tablesWithWarnings() {
        List<ResultTable> all = new ArrayList<>(tables());
        all.set(0, all.get(0).withMoreNotes(models.warnings()));
        savageDickey.ifPresent(ratio -> all.add(all.remove(all.size() - 1).withMoreNotes(ratio.warnings())));
        return all;
    }

    @Override
    public List<Explanation> explanations() {
        List<Explanation> all = new ArrayList<>(models.explanations());
        models.rows().stream()
                .filter(row -> row.nested().isPresent())
                .findFirst()
                .ifPresent(row -> all.addAll(
                        NestedExplanations.of(row.run().posterior().sampled().orElseThrow())));
        savageDickey.ifPresent(ratio -> all.add(ratio.explanation()));
        return all;
    }

    @Override
    public String text() {
        return Stream.concat(
                        models.conclusions().isEmpty()
                                ? Stream.empty()
                                : Stream.of(String.join("\n", models.conclusions()) + "\n"),
                        tables().stream()
                                .map(table -> table.header().size() > 1
                                        ? table.text()
                                        : String.join("\n", table.notes()) + "\n"))
                .collect(Collectors.joining("\n"));
    }

    private static JsonType<EvidenceReport> jsonType() {
        var deadPoints = JsonObjectType.<NestedRuns.Result>object()
                .field("logEvidence", NUMBER, NestedRuns.Result::logEvidence)
                .field("logEvidenceError", NUMBER, NestedRuns.Result::logEvidenceError);
        var own = JsonObjectType.<ModelRow>object()
                .field("name", TEXT, ModelRow::name)
                .field("method", orNull(TEXT), row -> row.evidence().method().map(RunEvidence.Method::id))
                .field("logEvidence", NUMBER, row -> row.evidence().logZ())
                .field("logEvidenceError", NUMBER, row -> row.evidence().error())
                .field("reason", orNull(TEXT), row -> row.evidence().reason())
                .field(
                        "convention",
                        orNull(TEXT),
                        row -> row.evidence()
                                .normalisation()
                                .map(used -> used.convention().id()))
                .field(
                        "assumption",
                        orNull(TEXT),
                        row -> row.evidence().normalisation().map(Normalisation::assumption))
                .field("logBayesFactor", NUMBER, row -> row.bayesFactor().log())
                .field("logBayesFactorError", NUMBER, row -> row.bayesFactor().error())
                .field(
                        "bayesFactorReason",
                        orNull(TEXT),
                        row -> row.bayesFactor().reason())
                .field("klDivergence", NUMBER, ModelRow::klDivergence)
                .field("klDivergenceError", NUMBER, ModelRow::klDivergenceError)
                .field("dimensionality", NUMBER, ModelRow::dimensionality)
                .field("dimensionalityError", NUMBER, ModelRow::dimensionalityError)
                .field("insertionProbability", NUMBER, row -> row.ofNested(NestedRuns.Result::insertionProbability))
                .field("deadPoints", orNull(deadPoints), ModelRow::nested)
                .field("sampledParameters", orNull(INTEGER), row -> row.fit().map(FitQuality::parameters))
                .field("bestChiSquared", NUMBER, row -> row.ofFit(FitQuality::bestChiSquared))
                .field("bestChiSquaredExcess", NUMBER, row -> row.ofFit(FitQuality::bestExcess))
                .field("meanChiSquared", NUMBER, row -> row.ofFit(FitQuality::meanChiSquared))
                .field("aic", NUMBER, row -> row.ofFit(FitQuality::aic))
                .field("dic", NUMBER, row -> row.ofFit(FitQuality::dic))
                .field("dicError", NUMBER, row -> row.ofFit(FitQuality::dicError))
                .field("fitReason", orNull(TEXT), ModelRow::fitReason);
        var run = JsonObjectType.<Pair>object()
                .include(own, Pair::row)
                .field("deltaChiSquared", NUMBER, pair -> pair.difference(FitQuality::bestChiSquared))
                .field("deltaAic", NUMBER, pair -> pair.difference(FitQuality::aic))
                .field("deltaDic", NUMBER, pair -> pair.difference(FitQuality::dic));
        return JsonObjectType.<EvidenceReport>object()
                .field(
                        "runs",
                        listOf(run),
                        report -> report.models.rows().stream()
                                .map(row -> new Pair(row, report.models.referenceRow()))
                                .toList())
                .field("savageDickey", orNull(SavageDickeyResult.jsonType()), EvidenceReport::savageDickey)
                .field(
                        "warnings",
                        TEXTS,
                        report -> Stream.concat(
                                        report.models.rows().stream().flatMap(ModelRow::runWarnings),
                                        report.warnings.stream())
                                .toList());
    }
}
