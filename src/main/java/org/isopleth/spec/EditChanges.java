package org.isopleth.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.edits.Edit;

/**
 * Adds, replaces or removes an edit in a spec, and keeps the figure in step: a new parameter is plotted, and one that
 * is renamed or removed is followed.
 *
 * @param plotted the parameters that the figure shows now
 */
public record EditChanges(FigureSpec spec, List<String> plotted) {
    public FigureSpec adding(List<Integer> datasets, Edit edit) {
        FigureSpec changed = spec;
        for (int dataset : datasets) {
            changed = changed.withDataset(dataset, run -> {
                List<Edit> edits = new ArrayList<>(run.edits());
                // Runs are pooled first, so that every other step reaches all their samples.
                int place = edit.kind() == Edit.Kind.COMBINE
                        ? (int) edits.stream()
                                .takeWhile(each -> each.kind() == Edit.Kind.COMBINE)
                                .count()
                        : edit.kind() == Edit.Kind.SAMPLE_PRIOR ? 0 : edits.size();
                edits.add(place, edit);
                return withoutOverride(run.withEdits(edits), edit);
            });
        }
        return following(changed, nameAfter(edit).isEmpty() ? "" : nameBefore(edit), nameAfter(edit));
    }

    public FigureSpec replacing(int dataset, int step, Edit edit) {
        List<Edit> edits = new ArrayList<>(spec.datasets().get(dataset).edits());
        Edit old = edits.set(step, edit);
        FigureSpec changed = spec.withDataset(dataset, run -> withoutOverride(run.withEdits(edits), edit));
        return following(changed, nameAfter(old), nameAfter(edit));
    }

    public FigureSpec removing(int dataset, int step) {
        List<Edit> edits = new ArrayList<>(spec.datasets().get(dataset).edits());
        Edit old = edits.remove(step);
        FigureSpec changed = spec.withDataset(dataset, run -> run.withEdits(edits));
        boolean stillMade = changed.datasets().stream()
                .flatMap(run -> run.edits().stream())
                .anyMatch(edit -> nameAfter(edit).equals(nameAfter(old)));
        return stillMade ? changed : following(changed, nameAfter(old), nameBefore(old));
    }

    /** Removes any limits setting that would override the edit. */
    private static DatasetSpec withoutOverride(DatasetSpec run, Edit edit) {
        return edit.kind() == Edit.Kind.BOUNDS ? run.withSetting(Settings.limitsKey(edit.get(Edit.NAME)), "") : run;
    }

    private static String nameBefore(Edit edit) {
        return edit.kind() == Edit.Kind.RENAME ? edit.get(Edit.NAME) : "";
    }

    private static String nameAfter(Edit edit) {
        return edit.kind() == Edit.Kind.DERIVE ? edit.get(Edit.NAME) : edit.get(Edit.TO);
    }

    /** Returns the spec with a parameter replaced by another in the figure. An empty name stands for no parameter. */
    private FigureSpec following(FigureSpec changed, String from, String to) {
        if (from.equals(to)) {
            return changed;
        }
        List<String> shown = changed.parameters().isEmpty() ? plotted : changed.parameters();
        if (from.isEmpty()) {
            return shown.size() < changed.kind().maxParameters()
                    ? changed.withParameters(
                            Stream.concat(shown.stream(), Stream.of(to)).toList())
                    : changed;
        }
        UnaryOperator<List<String>> renamed = names -> names.stream()
                .map(name -> name.equals(from) ? to : name)
                .filter(name -> !name.isEmpty())
                .toList();
        FigureSpec followed = changed.withParameters(renamed.apply(changed.parameters()))
                .withRows(renamed.apply(changed.rows()))
                .withAxis(from, axis -> OptionValues.NONE);
        return to.isEmpty() ? followed : followed.withAxis(to, axis -> changed.axis(from));
    }
}
