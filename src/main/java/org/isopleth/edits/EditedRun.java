package org.isopleth.edits;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.isopleth.core.BadInputException;
import org.isopleth.core.JobMemory;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Run;

/**
 * A run after its burn-in and its edits.
 *
 * @param run what is known beside the samples; its own samples are those of {@code selected}
 * @param outcomes one for each step
 * @param paretoK of the importance weights; NaN if there are none
 */
public record EditedRun(
        Run run, RowSelection.Selected selected, CutEdges cuts, List<Outcome> outcomes, double paretoK) {
    /**
     * The result of one step.
     *
     * @param effectiveSamples counted by the weights alone, as is {@code effectiveBefore}
     * @param probability the probability that a cut keeps; else NaN
     * @param paretoK the Pareto k after a reweighting; else NaN
     */
    public record Outcome(
            Edit edit, int rows, double effectiveBefore, double effectiveSamples, double probability, double paretoK) {
        /** Describes the result. The text is empty for a step that leaves the rows and weights as they were. */
        public String inWords() {
            if (List.of(Edit.Kind.DERIVE, Edit.Kind.RENAME, Edit.Kind.RELABEL, Edit.Kind.BOUNDS, Edit.Kind.WRAP)
                    .contains(edit.kind())) {
                return "";
            }
            if (edit.kind() == Edit.Kind.CUT) {
                return Numbers.count(rows, "row") + " left, with " + Numbers.percent(probability, 3)
                        + " of the probability";
            }
            if (edit.kind() == Edit.Kind.SAMPLE_PRIOR) {
                return "the dead points give " + Numbers.count(Math.round(effectiveSamples), "effective row")
                        + " of the prior";
            }
            if (!edit.kind().changesPosterior()) {
                return Numbers.count(rows, "row") + (edit.kind() == Edit.Kind.COMBINE ? " in all" : " left");
            }
            return (edit.isSmoothed() ? "the smoothed weights leave " : "the weights leave ")
                    + Numbers.count(Math.round(effectiveSamples), "effective row") + " ("
                    + Numbers.percent(effectiveSamples / effectiveBefore, 2) + " of those before)"
                    + (Double.isNaN(paretoK) ? "" : String.format(Locale.ROOT, ", Pareto k = %.2f", paretoK));
        }
    }

    /**
     * Applies the edits in order.
     *
     * @param others gives the selected rows of the other run of a combine step
     */
    public static EditedRun of(
            Run run, RowSelection.Selected selected, List<Edit> edits, Function<Edit, EditedRun> others) {
        long derived =
                edits.stream().filter(edit -> edit.kind() == Edit.Kind.DERIVE).count();
        JobMemory.current().require(Double.BYTES * derived * selected.samples().rows());
        RunEditor editor = new RunEditor(run, selected);
        List<Outcome> outcomes = new ArrayList<>();
        for (Edit edit : edits) {
            ParallelTasks.stopIfCancelled();
            try {
                outcomes.add(editor.apply(edit, others));
            } catch (BadInputException error) {
                throw new EditException(run.name(), outcomes.size(), edit, error);
            }
        }
        return editor.finish(List.copyOf(outcomes));
    }
}
