package org.isopleth.report.inference;

import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.orNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.isopleth.analysis.inference.DataSets;
import org.isopleth.analysis.inference.SampledParameters;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Labels;
import org.isopleth.report.ComparedParameters;
import org.isopleth.report.ComparisonReport;
import org.isopleth.report.Explanation;
import org.isopleth.report.NamedValue;
import org.isopleth.report.ReportType;
import org.isopleth.report.ResultTable;
import org.isopleth.report.ResultTable.Cell;
import org.isopleth.report.TabularReport;
import org.isopleth.report.TitledPosterior;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;

/**
 * The report on whether two runs agree: the Gaussian comparison, the parameter shift, and what a joint run adds.
 *
 * @param titles of the two runs, which may have maths between dollar signs
 * @param ownWarnings those that the Gaussian comparison does not have
 */
public record AgreementReport(
        List<String> titles,
        ComparisonReport gaussian,
        ShiftResult shift,
        Optional<JointResult> joint,
        List<String> ownWarnings)
        implements TabularReport {
    public static final ReportType.Field JOINT =
            ReportType.Field.ofRun("joint", "The run on both data sets, for the suspiciousness and ln R");

    public static final ReportType<AgreementReport> TYPE = new ReportType<>(
            "compare",
            "The shifts between two runs, and their joint tension",
            ReportType.Input.TWO_RUNS,
            ReportType.Names.unlimited(ReportType.Form.OPTIONAL),
            List.of(WHY),
            List.of(JOINT, FORMAT),
            request -> of(request.datasets().get(0), request.datasets().get(1), request.names(), request.run(JOINT)),
            AgreementReport::jsonType);

    /** Cobaya and CosmoMC also write the χ² of kinds of data, and these or other general names do not show shared data. */
    private static final Set<String> GENERAL_NAMES = Set.of("CMB", "BAO", "SN", "data", "like", "likelihood");

    private static final String IF_SHARED =
            "If they share data, no tension here holds. Compare two models of the same data by their evidences.";

    private static final String IF_SEPARATE =
            "If the data are separate, and one set only has its own nuisance parameters, the results hold.";

    /** A difference that chance gives more often than this is unremarkable. */
    private static final double COMMON = 0.1;

    /** Compares two runs over these parameters, or over the usual ones if there are none. */
    public static AgreementReport of(
            TitledPosterior first, TitledPosterior second, List<String> asked, Optional<TitledPosterior> jointRun) {
        ComparisonReport gaussian = ComparisonReport.of(first, second, asked, List.of());
        ShiftResult shift = ShiftResult.of(first.posterior(), second.posterior(), gaussian);
        Optional<JointResult> joint = jointRun.map(run -> JointResult.of(List.of(first, second, run)));
        List<String> warnings = new ArrayList<>(shift.warnings());
        sharedData(first, second)
                .or(() -> otherModel(first, second))
                .or(() -> otherModel(second, first))
                .ifPresent(warnings::add);
        joint.ifPresent(result -> warnings.addAll(result.found().warnings()));
        joint.flatMap(result -> result.contradiction(shift)).ifPresent(warnings::add);
        return new AgreementReport(
                List.of(first.title(), second.title()), gaussian, shift, joint, List.copyOf(warnings));
    }

    private static Optional<String> sharedData(TitledPosterior first, TitledPosterior second) {
        Set<String> ofSecond = DataSets.of(second.posterior());
        List<String> shared = DataSets.of(first.posterior()).stream()
                .filter(name -> ofSecond.contains(name) && !GENERAL_NAMES.contains(name))
                .toList();
        return shared.isEmpty()
                ? Optional.empty()
                : Optional.of("Both runs have the likelihood " + ComparedParameters.listed(shared) + ". " + IF_SHARED);
    }

    /** Tells of two runs that sample the same parameters, apart from some that one of them fixes or lacks. */
    private static Optional<String> otherModel(TitledPosterior narrow, TitledPosterior wide) {
        List<String> own =
                narrow.posterior().sampled().map(SampledParameters::of).orElse(List.of());
        List<String> all = wide.posterior().sampled().map(SampledParameters::of).orElse(List.of());
        List<String> freed = all.stream().filter(name -> !own.contains(name)).toList();
        if (own.isEmpty() || freed.isEmpty() || !all.containsAll(own)) {
            return Optional.empty();
        }
        String fewer = Labels.plain(narrow.title());
        String more = Labels.plain(wide.title());
        String names = ComparedParameters.listed(freed);
        return Optional.of(
                narrow.posterior().fixed().keySet().containsAll(freed)
                        ? "These are different models: " + fewer + " fixes " + names + ", which " + more + " samples. "
                                + IF_SHARED
                        : more + " samples all that " + fewer + " does, and also " + names
                                + ". These may be two models of the same"
                                + " data: then no tension here holds, so compare their evidences. " + IF_SEPARATE);
    }

    /** Says in one sentence what the parameter shift means, unless the files show that the runs may well share data. */
    public Optional<String> conclusion() {
        if (ownWarnings.stream().anyMatch(warning -> warning.endsWith(IF_SHARED))) {
            return Optional.of("These may be two models of the same data, between which a tension means nothing.");
        }
        boolean mayBeModels = ownWarnings.stream().anyMatch(warning -> warning.endsWith(IF_SEPARATE));
        return shift.shift()
                .result()
                .map(found -> (mayBeModels ? "These may be two models of the same data. " : "")
                        + "If their data are independent, " + gaussian.first() + " and " + gaussian.second()
                        + " differ by "
                        + (found.atLeast() ? "more than " : "")
                        + Cell.number(found.atLeast() ? Math.floor(10 * found.sigmas()) / 10 : found.sigmas(), 1)
                                .plain()
                        + "σ."
                        + (found.probability() > COMMON ? " Such a difference often arises by chance." : ""));
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(gaussian.warnings().stream(), ownWarnings.stream()).toList();
    }

    /** Returns a row for each method. */
    public ResultTable table() {
        List<List<Cell>> rows = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        shift.shift().result().ifPresent(found -> {
            rows.add(List.of(
                    Cell.text("Parameter shift, any shape"),
                    shift.sigmas(),
                    ShiftResult.probability(found.probability(), found.atLeast()),
                    Cell.number(shift.names().size(), 0),
                    Cell.EMPTY));
            notes.add("The parameter shift is over " + ComparedParameters.listed(shift.names()) + "."
                    + (found.atLeast() ? " Too few samples lie beyond zero to give more than a lower limit." : ""));
        });
        shift.shift().reason().ifPresent(reason -> notes.add("There is no parameter shift. " + reason));
        gaussian.tension().ifPresent(found -> {
            String sigmas = Cell.number(found.sigmas(), 2).plain();
            rows.add(List.of(
                    Cell.text("Means, if both are Gaussian"),
                    Cell.maths(sigmas + "\\sigma", sigmas + "σ").of(found.sigmas(), Double.NaN),
                    ShiftResult.probability(found.probability(), false),
                    Cell.number(found.degrees(), 0),
                    JointResult.named("\\chi^2", "χ²", Cell.number(found.chiSquared(), 2))));
        });
        joint.ifPresent(result -> {
            rows.addAll(result.rows());
            notes.addAll(result.notes());
        });
        return new ResultTable(
                "Tension between " + gaussian.first() + " and " + gaussian.second() + ".",
                Stream.of("Method", "Tension", "Probability", "Dimensions", "Statistic")
                        .map(Cell::text)
                        .toList(),
                rows,
                notes);
    }

    @Override
    public List<ResultTable> tables() {
        return List.of(table());
    }

    @Override
    public List<Explanation> explanations() {
        List<Explanation> all = new ArrayList<>(List.of(shift.explanation()));
        gaussian.tension()
                .ifPresent(found -> all.add(new Explanation(
                        "Gaussian tension",
                        "The difference Δ of the means and the two covariances give χ² = Δᵀ(C₁ + C₂)⁻¹Δ. Its probability is written as the two-tailed Gaussian σ.",
                        ComparisonReport.ASSUMPTION,
                        "A curved, skewed, bounded or two-peaked posterior can make it too large or too small."
                                + " Where it differs from the parameter shift, trust the parameter shift.",
                        List.of(
                                new NamedValue(
                                        "Parameters",
                                        String.join(", ", gaussian.parameters().joint())),
                                new NamedValue("χ²", Numbers.brief(found.chiSquared(), 4))))));
        joint.ifPresent(result -> all.addAll(result.explanations()));
        return all;
    }

    @Override
    public String text() {
        return conclusion().map(words -> words + "\n\n").orElse("") + table().text() + "\n" + gaussian.text();
    }

    private static JsonType<AgreementReport> jsonType() {
        return JsonObjectType.<AgreementReport>object()
                .include(ComparisonReport.jsonFields(), AgreementReport::gaussian)
                .field("parameterShift", ShiftResult.jsonType(), AgreementReport::shift)
                .field("suspiciousness", orNull(JointResult.jsonType()), AgreementReport::joint)
                .field(
                        "warnings",
                        TEXTS,
                        report -> Stream.concat(
                                        report.gaussian.parameters().omissionsInWords().stream(),
                                        report.warnings().stream())
                                .toList());
    }
}
