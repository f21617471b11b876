package org.isopleth.report.inference;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.inference.BayesFactor;
import org.isopleth.analysis.inference.DataSets;
import org.isopleth.analysis.inference.FitQuality;
import org.isopleth.analysis.inference.Normalisation;
import org.isopleth.analysis.inference.PriorChanges;
import org.isopleth.analysis.inference.RunEvidence;
import org.isopleth.analysis.inference.SampledParameters;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.report.ComparedParameters;
import org.isopleth.report.Explanation;
import org.isopleth.report.ResultTable;
import org.isopleth.report.ResultTable.Cell;
import org.isopleth.report.TitledPosterior;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.ParameterNames;

/**
 * Models of the same data, each beside one of them.
 *
 * @param reference the index of the model that the others are compared with
 */
public record ModelComparison(List<ModelRow> rows, int reference) {
    public static ModelComparison of(List<TitledPosterior> runs, int reference) {
        List<ModelRow> alone = runs.stream().map(ModelRow::of).toList();
        return new ModelComparison(
                IntStream.range(0, alone.size())
                        .mapToObj(index -> index == reference
                                ? alone.get(index)
                                : alone.get(index).against(alone.get(reference)))
                        .toList(),
                reference);
    }

    ModelRow referenceRow() {
        return rows.get(reference);
    }

    private Stream<ModelRow> others() {
        return IntStream.range(0, rows.size())
                .filter(index -> index != reference)
                .mapToObj(rows::get);
    }

    /** Returns a sentence for each Bayes factor, which says which model it favours and how strongly. */
    public List<String> conclusions() {
        return others().filter(row -> row.bayesFactor().reason().isEmpty() && !mayBeOneModel(row))
                .map(row -> {
                    BayesFactor factor = row.bayesFactor();
                    ModelRow better = factor.log() > 0 ? row : referenceRow();
                    ModelRow worse = factor.log() > 0 ? referenceRow() : row;
                    double size = Math.abs(factor.log());
                    String figures =
                            ": |ln B| = " + Cell.measured(size, factor.error()).plain()
                                    + (size < 13 ? ", or odds of " + Numbers.brief(Math.exp(size), 2) + " to 1." : ".");
                    String start = hasSameLikelihoods(row) ? "There is " : "If both fit the same data, there is ";
                    return factor.isConclusive()
                            ? start + factor.strength() + " evidence for " + quoted(better) + " over " + quoted(worse)
                                    + figures
                            : start + "no clear winner between " + quoted(better) + " and " + quoted(worse) + figures;
                })
                .toList();
    }

    private static String quoted(ModelRow row) {
        return "“" + row.name() + "”";
    }

    private boolean hasSameLikelihoods(ModelRow row) {
        Set<String> own = DataSets.of(row.run().posterior());
        return !own.isEmpty() && own.equals(DataSets.of(referenceRow().run().posterior()));
    }

    /** Runs that vary the same parameters are most often one model with different data, and then neither can win. */
    private boolean mayBeOneModel(ModelRow row) {
        Function<ModelRow, Optional<Set<String>>> sampled =
                each -> each.run().posterior().sampled().map(run -> Set.copyOf(SampledParameters.of(run)));
        return !hasSameLikelihoods(row) && sampled.apply(row).equals(sampled.apply(referenceRow()));
    }

    public ResultTable table() {
        List<Cell> header = List.of(
                Cell.text("Model"),
                Cell.maths("k", "k"),
                Cell.maths("\\ln Z", "ln Z"),
                Cell.maths("\\ln B", "ln B"),
                Cell.maths("\\chi^2_\\mathrm{best}", "best χ²"),
                Cell.maths("\\Delta\\chi^2", "Δχ²"),
                Cell.text("AIC"),
                Cell.text("DIC"));
        return new ResultTable(
                        "Evidences and fits of models"
                                + (rows.size() > 1
                                        ? ", compared with " + referenceRow().name() + "."
                                        : "."),
                        header,
                        IntStream.range(0, rows.size()).mapToObj(this::cellsOf).toList(),
                        notes())
                .withoutEmptyColumns();
    }

    private List<Cell> cellsOf(int index) {
        ModelRow row = rows.get(index);
        double excess = row.ofFit(FitQuality::bestExcess);
        double difference = row.difference(referenceRow(), FitQuality::bestChiSquared);
        double differenceError = row.bestDifferenceError(referenceRow());
        boolean isReference = index == reference;
        return List.of(
                Cell.title(row.run().title()),
                Cell.number(row.ofFit(fit -> fit.lacksParameters() ? Double.NaN : fit.parameters()), 0),
                Cell.measured(row.evidence().logZ(), row.evidence().error()),
                isReference
                        ? zeroIf(others().anyMatch(
                                        other -> other.bayesFactor().reason().isEmpty()))
                        : Cell.measured(
                                row.bayesFactor().log(), row.bayesFactor().error()),
                upperLimit(row.ofFit(FitQuality::bestChiSquared), excess),
                isReference
                        ? zeroIf(others().anyMatch(
                                        other -> !Double.isNaN(other.difference(row, FitQuality::bestChiSquared))))
                        : differenceError > FitQuality.NEGLIGIBLE
                                ? Cell.measured(difference, differenceError)
                                : Cell.number(difference, 1),
                upperLimit(row.ofFit(FitQuality::aic), excess),
                Cell.measured(row.ofFit(FitQuality::dic), row.ofFit(FitQuality::dicError)));
    }

    private static Cell zeroIf(boolean shown) {
        return shown ? Cell.number(0, 0) : Cell.EMPTY;
    }

    private static Cell upperLimit(double value, double excess) {
        return excess > FitQuality.NEGLIGIBLE ? Cell.atMost(value, 1) : Cell.number(value, 1);
    }

    /** Returns where each figure comes from, or why it is missing. Runs that have the same note share it. */
    private List<String> notes() {
        Map<String, List<String>> runsByNote = new LinkedHashMap<>();
        for (int index = 0; index < rows.size(); index++) {
            ModelRow row = rows.get(index);
            notesOn(row, index == reference)
                    .forEach(note -> runsByNote
                            .computeIfAbsent(note, unused -> new ArrayList<>())
                            .add(row.name()));
        }
        List<String> notes = new ArrayList<>();
        if (others().anyMatch(row -> row.bayesFactor().reason().isEmpty())) {
            notes.add("ln B is ln Z minus that of " + quoted(referenceRow())
                    + ". It depends on the widths of the priors.");
        }
        runsByNote.forEach((note, names) ->
                notes.add(names.size() == rows.size() ? note : String.join(", ", names) + ": " + note));
        return notes;
    }

    private List<String> notesOn(ModelRow row, boolean isReference) {
        RunEvidence evidence = row.evidence();
        List<String> notes = new ArrayList<>();
        evidence.method()
                .filter(method -> evidence.reason().isEmpty()
                        || (!isReference && row.bayesFactor().reason().isEmpty()))
                .ifPresent(method -> notes.add("The evidence is from " + method.source() + "."
                        + evidence.normalisation()
                                .map(used -> " " + used.assumption())
                                .orElse("")));
        boolean sharesReason = row.fitReason().isPresent() && row.fitReason().equals(evidence.reason());
        evidence.reason().ifPresent(reason -> notes.add((sharesReason ? "No ln Z or χ². " : "No ln Z. ") + reason));
        if (!isReference
                && !evidence.unknown().isEmpty()
                && row.bayesFactor().reason().isEmpty()) {
            notes.add("The unknown constants cancel in ln B, if both models have the same.");
        }
        if (!row.sameData()
                || (!Double.isNaN(
                        evidence.logIntegral() + referenceRow().evidence().logIntegral()))) {
            row.bayesFactor().reason().ifPresent(reason -> notes.add("No ln B. " + reason));
        }
        row.fitReason().filter(reason -> !sharesReason).ifPresent(reason -> notes.add("No χ². " + reason));
        row.fit()
                .filter(fit -> fit.bestExcess() > FitQuality.NEGLIGIBLE)
                .ifPresent(fit -> notes.add("The best χ² is that of a sample, so the true minimum is about "
                        + Numbers.brief(fit.bestExcess(), 1)
                        + " lower. A minimiser's .minimum file gives it exactly."));
        row.fit()
                .filter(fit -> evidence.estimate().isEmpty()
                        && !fit.lacksParameters()
                        && !SampledParameters.areStated(
                                row.run().posterior().sampled().orElseThrow()))
                .ifPresent(
                        fit -> notes.add(
                                "The files mark no parameter as derived, so k and AIC count them all. If some are, list the others in the setting sampled_parameters."));
        row.fit()
                .filter(FitQuality::lacksParameters)
                .ifPresent(fit -> notes.add("No AIC. χ² varies as if " + Math.round(fit.dimensionality())
                        + " parameters were sampled, but the files have " + fit.parameters() + "."));
        return notes;
    }

    public List<String> warnings() {
        return Stream.concat(warningsWithOwnRanges().stream(), others().flatMap(row -> sharedRanges(row).stream()))
                .toList();
    }

    /** Returns the warnings for runs that are known to have been given their ranges one by one. */
    public List<String> warningsWithOwnRanges() {
        List<String> warnings = new ArrayList<>();
        rows.forEach(row -> row.evidence().warnings().forEach(warning -> warnings.add(row.name() + ": " + warning)));
        Posterior base = referenceRow().run().posterior();
        others().filter(row -> row.bayesFactor().reason().isEmpty()
                        || !Double.isNaN(row.difference(referenceRow(), FitQuality::bestChiSquared)))
                .forEach(row -> {
                    Posterior other = row.run().posterior();
                    String both = quoted(row) + " and " + quoted(referenceRow());
                    Set<String> own = DataSets.of(other);
                    if (!own.isEmpty() && !DataSets.of(base).isEmpty() && !own.equals(DataSets.of(base))) {
                        warnings.add(
                                both
                                        + " have likelihoods of different names. If their data differ, ln B and Δχ² mean nothing.");
                    } else if (mayBeOneModel(row)) {
                        warnings.add(
                                both
                                        + " vary the same parameters. If they differ in their data, and not in their model, ln B and Δχ² mean nothing.");
                    } else if (!formatOf(other).equals(formatOf(base))) {
                        warnings.add(
                                both
                                        + " are from different programs. ln B and Δχ² hold only if their likelihoods have the same constant factor.");
                    }
                    assumedRanges(row).ifPresent(warnings::add);
                });
        return warnings;
    }

    private Optional<String> assumedRanges(ModelRow row) {
        List<String> names = row.evidence().unknown().stream()
                .filter(each -> each.cause() == Normalisation.Cause.NO_BOUNDS)
                .map(Normalisation.Unknown::name)
                .toList();
        return names.isEmpty() || row.bayesFactor().reason().isPresent()
                ? Optional.empty()
                : Optional.of("ln B holds only if " + quoted(row) + " and " + quoted(referenceRow())
                        + " have the same prior range of " + ComparedParameters.listed(names)
                        + ". If they do not, give each run its own.");
    }

    /** Warns where one setting gives the range of a column without a name in two runs. */
    private Optional<String> sharedRanges(ModelRow row) {
        Map<String, Bounds> alike = numberedRanges(row);
        alike.entrySet().retainAll(numberedRanges(referenceRow()).entrySet());
        return alike.isEmpty() || row.bayesFactor().reason().isPresent()
                ? Optional.empty()
                : Optional.of(quoted(row) + " and " + quoted(referenceRow()) + " both get the range that you set for "
                        + ComparedParameters.listed(List.copyOf(alike.keySet()))
                        + ". If their columns are not the same parameters in the same order, ln B is wrong."
                        + " Then give each run its own ranges, as in the edit “2: bounds param1 0 10”.");
    }

    private static Map<String, Bounds> numberedRanges(ModelRow row) {
        Map<String, Bounds> ranges = new LinkedHashMap<>();
        row.run()
                .posterior()
                .sampled()
                .ifPresent(run -> PriorChanges.rangesToSupply(run).stream()
                        .filter(name -> ParameterNames.isNumbered(name)
                                && run.settings().given().containsKey(Settings.limitsKey(name)))
                        .forEach(name -> ranges.put(name, run.parameter(name).bounds())));
        return ranges;
    }

    private static String formatOf(Posterior dataset) {
        return dataset.sampled().map(run -> run.run().format()).orElse("");
    }

    public List<Explanation> explanations() {
        return ModelExplanations.of(this);
    }
}
