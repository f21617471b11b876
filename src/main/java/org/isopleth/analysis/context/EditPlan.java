package org.isopleth.analysis.context;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.edits.Edit;

/**
 * A run's edits, and the way to open any other run that they name.
 *
 * @param opener gives the run of a source, under some settings and with no edits
 */
public record EditPlan(List<Edit> edits, BiFunction<String, Settings, AnalysisContext> opener) {
    public static final EditPlan NONE = new EditPlan(List.of(), (source, settings) -> {
        throw new IllegalStateException("There are no edits, so none can name " + source);
    });

    /** The kinds of step that leave each chain's rows and weights as they are. */
    private static final Set<Edit.Kind> KEEPING_ROWS = Set.of(
            Edit.Kind.DERIVE,
            Edit.Kind.DROP_CHAINS,
            Edit.Kind.COMBINE,
            Edit.Kind.RENAME,
            Edit.Kind.RELABEL,
            Edit.Kind.BOUNDS,
            Edit.Kind.WRAP);

    /**
     * Opens the other run of a combine step. It shares this run's settings for selecting rows, unless the step has its
     * own.
     */
    public AnalysisContext openCombined(Edit combine, Settings ofRun) {
        Settings settings = Settings.DEFAULTS;
        for (Setting shared : List.of(Setting.IGNORE_ROWS, Setting.MIN_WEIGHT_RATIO, Setting.COOL)) {
            settings = ofRun.has(shared) ? settings.with(shared.key(), ofRun.text(shared)) : settings;
        }
        return opener.apply(combine.get(Edit.SOURCE), settings.withAll(combine.settings()));
    }

    /** Returns the plan for the chains as they were run, from their first rows. */
    public EditPlan keepingRows() {
        return new EditPlan(
                edits.stream()
                        .filter(edit -> KEEPING_ROWS.contains(edit.kind()))
                        .map(edit -> edit.kind() == Edit.Kind.COMBINE ? edit.with(Setting.IGNORE_ROWS.key(), "") : edit)
                        .toList(),
                opener);
    }

    /** Returns the names that a parameter had before its present one, the latest first. */
    public List<String> formerNames(String name) {
        List<String> former = new ArrayList<>();
        String current = name;
        for (int step = edits.size() - 1; step >= 0; step--) {
            if (edits.get(step).kind() == Edit.Kind.RENAME
                    && edits.get(step).get(Edit.TO).equals(current)) {
                current = edits.get(step).get(Edit.NAME);
                former.add(current);
            }
        }
        return former;
    }
}
