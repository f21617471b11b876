package org.isopleth.report.inference;

import static org.isopleth.report.json.JsonTypes.BOOLEAN;
import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.orNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.inference.Attempt;
import org.isopleth.analysis.inference.ParameterShifts;
import org.isopleth.core.Numbers;
import org.isopleth.inference.tension.ParameterShift;
import org.isopleth.latex.Label;
import org.isopleth.report.ComparedParameters;
import org.isopleth.report.ComparisonReport;
import org.isopleth.report.Explanation;
import org.isopleth.report.NamedValue;
import org.isopleth.report.ResultTable.Cell;
import org.isopleth.report.ShiftBasis;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.summary.gaussian.Tension;

/**
 * The parameter shift between two runs, or the reason why there is none.
 *
 * @param names those of the Gaussian tension and any periodic ones, sorted so that their order cannot change the figure
 */
public record ShiftResult(List<String> names, List<Label> labels, Attempt<ParameterShift> shift) {
    public static final String ASSUMPTION =
            "It is assumed that the runs rest on independent data, and that at least one of them has a wide, flat prior on these"
                    + " parameters. If they share data or an informative prior, the tension is understated.";

    /** If the samples move the fitted figure by more than this many σ, the fit is poor near zero. */
    private static final double LARGE_CORRECTION = 0.3;

    static ShiftResult of(Posterior first, Posterior second, ComparisonReport gaussian) {
        List<String> periodic =
                gaussian.parameters().leftOut().getOrDefault(ComparedParameters.Omission.PERIODIC, List.of());
        List<ComparisonReport.Shift> used = gaussian.shifts().stream()
                .filter(each -> gaussian.parameters().joint().contains(each.name())
                        || (periodic.contains(each.name()) && !Double.isNaN(each.difference())))
                .sorted((one, other) -> one.name().compareTo(other.name()))
                .toList();
        List<String> names = used.stream().map(ComparisonReport.Shift::name).toList();
        List<Label> labels = used.stream().map(ComparisonReport.Shift::label).toList();
        if (used.stream().noneMatch(ComparisonReport.Shift::limited)) {
            return new ShiftResult(
                    names,
                    labels,
                    Attempt.refused(
                            "None of these parameters has both a shift and a limit in each run. Choose some that both constrain."));
        }
        double thinnest = gaussian.tension().map(Tension::thinnest).orElse(1.0);
        Optional<String> determined = names.size() > ParameterShift.MAX_DIMENSIONS
                ? Optional.empty()
                : ComparedParameters.curvedFunctionAmong(
                        List.of(first, second), gaussian.parameters().joint(), thinnest);
        if (determined.isPresent()) {
            return new ShiftResult(
                    names,
                    labels,
                    Attempt.refused(determined.get()
                            + " is the same function of the other parameters in both runs. Leave it out."));
        }
        double[] periods = names.stream()
                .mapToDouble(name -> ShiftBasis.of(first, second, name).period())
                .toArray();
        return new ShiftResult(names, labels, ParameterShifts.of(first, second, names, periods));
    }

    /** Returns the tension in σ, with its error or as a lower limit. */
    public Cell sigmas() {
        return shift.result()
                .map(found -> {
                    if (found.atLeast()) {
                        String limit = Cell.number(Math.floor(10 * found.sigmas()) / 10, 1)
                                .plain();
                        return Cell.maths("> " + limit + "\\sigma", "> " + limit + "σ");
                    }
                    return inSigmas(found.sigmas(), found.sigmasError());
                })
                .orElse(Cell.EMPTY);
    }

    /** Returns a tension with two decimals, and an error of at least one in the last. */
    static Cell inSigmas(double sigmas, double error) {
        String value = Cell.number(sigmas, 2).plain();
        String spread = Cell.number(Math.max(0.01, error), 2).plain();
        return Cell.maths("(" + value + "\\pm " + spread + ")\\sigma", "(" + value + " ± " + spread + ")σ")
                .of(sigmas, error);
    }

    static Cell probability(double probability, boolean atMost) {
        double shown = Math.max(probability, 1e-15);
        String sign = atMost || shown > probability ? "< " : "";
        String digits = Numbers.brief(shown, 2);
        Cell cell = Cell.maths(sign + digits.replaceFirst("e-0?(\\d+)", "\\\\cdot 10^{-$1}"), sign + digits);
        return atMost ? cell : cell.of(probability, Double.NaN);
    }

    List<String> warnings() {
        return shift.result().stream()
                .filter(found -> Math.abs(found.correction()) > LARGE_CORRECTION && found.sigmas() > 1)
                .map(found ->
                        "The fitted density is poor near zero, so the parameter shift may be wrong by more than its error."
                                + " Try fewer parameters.")
                .toList();
    }

    Explanation explanation() {
        List<NamedValue> facts = new ArrayList<>(List.of(new NamedValue("Parameters", String.join(", ", names))));
        shift.result().ifPresent(found -> {
            facts.add(new NamedValue(
                    "Gaussians fitted to each run",
                    found.components().get(0) + " and " + found.components().get(1)));
            facts.add(new NamedValue(
                    found.atLeast() ? "Beyond zero, at most" : "Beyond zero", Numbers.percent(found.probability(), 2)));
        });
        shift.reason().ifPresent(reason -> facts.add(new NamedValue("No value", reason)));
        return new Explanation(
                "Parameter shift",
                "A sample of one run minus a sample of the other is a possible difference. If the runs agree, zero"
                        + " is a typical"
                        + " difference. The probability is the share of the differences that lie where their density is lower than at"
                        + " zero. That density comes from a mixture of Gaussians fitted to each run, and is checked against the samples. The"
                        + " error is the scatter between halves of the samples. With too few samples beyond zero, there is only a lower limit.",
                ASSUMPTION + " No shape is assumed.",
                "Shared data, or chains that have not converged. Parameters that only a prior constrains dilute the tension. A"
                        + " nonlinear change of parameters, such as from σ₈ to S₈, changes it somewhat. In many dimensions the fit can miss fine structure.",
                facts);
    }

    private double number(ToDoubleFunction<ParameterShift> figure) {
        return shift.result().map(figure::applyAsDouble).orElse(Double.NaN);
    }

    static JsonObjectType<ShiftResult> jsonType() {
        return JsonObjectType.<ShiftResult>object()
                .field("parameters", TEXTS, ShiftResult::names)
                .field("probability", NUMBER, result -> result.number(ParameterShift::probability))
                .field("sigmas", NUMBER, result -> result.number(ParameterShift::sigmas))
                .field("sigmasError", NUMBER, result -> result.number(ParameterShift::sigmasError))
                .field(
                        "atLeast",
                        BOOLEAN,
                        result -> result.shift
                                .result()
                                .filter(ParameterShift::atLeast)
                                .isPresent())
                .field("assumption", TEXT, result -> ASSUMPTION)
                .field("reason", orNull(TEXT), result -> result.shift.reason());
    }
}
