package org.isopleth.report.inference;

import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.orNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.inference.JointTension;
import org.isopleth.inference.tension.Suspiciousness;
import org.isopleth.latex.Labels;
import org.isopleth.report.Explanation;
import org.isopleth.report.NamedValue;
import org.isopleth.report.ResultTable.Cell;
import org.isopleth.report.TitledPosterior;
import org.isopleth.report.json.JsonObjectType;

/**
 * The suspiciousness and ln R of two runs and their joint run.
 *
 * @param titles of the three, as plain text
 */
public record JointResult(List<String> titles, JointTension found) {
    private static final String ASSUMPTION =
            "The joint run has just these two independent data sets. All three runs have the same"
                    + " model and priors, and keep the same constants in ln L.";

    /** The two methods seldom differ by more than this many σ. */
    private static final double MAX_GAP = 1.25;

    static JointResult of(List<TitledPosterior> datasets) {
        List<String> titles =
                datasets.stream().map(each -> Labels.plain(each.title())).toList();
        List<Analysis> runs = datasets.stream()
                .flatMap(each -> each.posterior().sampled().stream())
                .toList();
        return new JointResult(
                titles,
                runs.size() < 3
                        ? JointTension.refused(
                                "It needs the likelihoods of three runs, and a Gaussian or a published value has none.")
                        : JointTension.of(runs, titles));
    }

    /** Warns if a joint run that could not be checked gives quite another tension than the parameter shift. */
    Optional<String> contradiction(ShiftResult shift) {
        return shift.shift()
                .result()
                .filter(other -> {
                    double gap = other.sigmas() - number(Suspiciousness::sigmas);
                    double error =
                            Math.hypot(number(Suspiciousness::sigmasError), other.atLeast() ? 0 : other.sigmasError());
                    return !found.productChecked() && (other.atLeast() ? gap : Math.abs(gap)) > MAX_GAP + 2 * error;
                })
                .map(other -> "The suspiciousness and the parameter shift disagree. Check that " + titles.get(2)
                        + " has just these two data sets, and the same constants in ln L. If not, the suspiciousness and ln R are wrong."
                        + " The two can also differ because they are over different parameters.");
    }

    private double number(ToDoubleFunction<Suspiciousness> figure) {
        return found.suspiciousness().result().map(figure::applyAsDouble).orElse(Double.NaN);
    }

    private double ofRatio(ToDoubleFunction<JointTension.Ratio> figure) {
        return found.ratio().result().map(figure::applyAsDouble).orElse(Double.NaN);
    }

    /** Returns the rows of the table of tensions: a method, σ, a probability, dimensions and the method's own statistic. */
    List<List<Cell>> rows() {
        List<List<Cell>> rows = new ArrayList<>();
        found.suspiciousness()
                .result()
                .ifPresent(each -> rows.add(List.of(
                        Cell.text("Suspiciousness"),
                        ShiftResult.inSigmas(each.sigmas(), each.sigmasError()),
                        ShiftResult.probability(each.probability(), false),
                        Cell.measured(each.dimensions(), each.dimensionsError()),
                        named("\\ln S", "ln S", Cell.measured(each.logS(), each.logSError())))));
        found.ratio()
                .result()
                .ifPresent(ratio -> rows.add(List.of(
                        Cell.text("Evidence ratio"),
                        Cell.EMPTY,
                        Cell.EMPTY,
                        Cell.EMPTY,
                        named("\\ln R", "ln R", Cell.measured(ratio.value(), ratio.error())))));
        return rows;
    }

    static Cell named(String tex, String plain, Cell number) {
        return Cell.maths(tex + " = " + number.pieces().get(0).text(), plain + " = " + number.plain())
                .of(number.value(), number.error());
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        boolean oneReason = found.suspiciousness().reason().equals(found.ratio().reason());
        found.suspiciousness()
                .reason()
                .ifPresent(reason ->
                        notes.add("There is no suspiciousness" + (oneReason ? " and no ln R. " : ". ") + reason));
        found.ratio()
                .reason()
                .filter(reason -> !oneReason)
                .ifPresent(reason -> notes.add("There is no ln R. " + reason));
        if (found.suspiciousness().result().isPresent()) {
            notes.add(
                    "The suspiciousness is over all parameters that both data sets constrain."
                            + (found.productChecked()
                                    ? ""
                                    : " It assumes that the joint run's ln L is the sum of the other two, which could not be checked."));
        }
        if (found.ratio().result().isPresent()) {
            notes.add(
                    "A negative ln R shows tension. A positive one does not show agreement, since wider priors raise it.");
        }
        return notes;
    }

    List<Explanation> explanations() {
        List<NamedValue> facts = new ArrayList<>();
        for (int k = 0; k < found.bases().size(); k++) {
            facts.add(new NamedValue(titles.get(k), found.bases().get(k)));
        }
        found.suspiciousness().reason().ifPresent(reason -> facts.add(new NamedValue("No value", reason)));
        return List.of(
                new Explanation(
                        "Suspiciousness",
                        "ln S is the mean ln L of the joint run, minus those of the two runs. It says how much the"
                                + " fit worsens when"
                                + " the data sets must share their parameters. The number d of parameters that both constrain comes"
                                + " from the variances of ln L. Then d − 2 ln S is taken as χ² with d degrees of freedom. The errors"
                                + " are from the scatter between 16 blocks of each run.",
                        ASSUMPTION
                                + " The probability also assumes that the posteriors are Gaussian in some choice of parameters.",
                        "A constant that only some of the runs drop from ln L, a data set in both runs, or a burn-in that is left in, which inflates d.",
                        facts),
                new Explanation(
                        "Evidence ratio",
                        "ln R = ln Z of the joint run, minus ln Z of each run. It compares one set of parameters"
                                + " for both data sets"
                                + " with a separate set for each. Its error combines those of the three evidences.",
                        ASSUMPTION,
                        "A wide prior hides a tension: each shared parameter whose flat prior is twice as wide adds"
                                + " 0.69. The suspiciousness does not depend on that width.",
                        found.ratio().reason().stream()
                                .map(reason -> new NamedValue("No value", reason))
                                .toList()));
    }

    static JsonObjectType<JointResult> jsonType() {
        return JsonObjectType.<JointResult>object()
                .field("joint", TEXT, result -> result.titles.get(2))
                .field("logS", NUMBER, result -> result.number(Suspiciousness::logS))
                .field("logSError", NUMBER, result -> result.number(Suspiciousness::logSError))
                .field("dimensions", NUMBER, result -> result.number(Suspiciousness::dimensions))
                .field("dimensionsError", NUMBER, result -> result.number(Suspiciousness::dimensionsError))
                .field("probability", NUMBER, result -> result.number(Suspiciousness::probability))
                .field("probabilityError", NUMBER, result -> result.number(Suspiciousness::probabilityError))
                .field("sigmas", NUMBER, result -> result.number(Suspiciousness::sigmas))
                .field("sigmasError", NUMBER, result -> result.number(Suspiciousness::sigmasError))
                .field("logR", NUMBER, result -> result.ofRatio(JointTension.Ratio::value))
                .field("logRError", NUMBER, result -> result.ofRatio(JointTension.Ratio::error))
                .field("assumption", TEXT, result -> ASSUMPTION)
                .field(
                        "reason",
                        orNull(TEXT),
                        result -> result.found.suspiciousness().reason())
                .field(
                        "logRReason",
                        orNull(TEXT),
                        result -> result.found.ratio().reason());
    }
}
