package org.isopleth.analysis.context;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditedRun;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Run;
import org.isopleth.samples.WeightedValues;
import org.isopleth.work.ResultCache;

/** Selects the rows of a run that are analysed: it applies the burn-in, and then the edits. */
final class RowSource {
    private final Run run;
    private final Settings settings;
    private final ResultCache cache;
    private final Map<Edit, AnalysisContext> combined = new LinkedHashMap<>();
    private final RowsKey uneditedKey;
    private final RowsKey key;

    RowSource(RunKey runKey, Run run, Settings settings, EditPlan editPlan, ResultCache cache) {
        this.run = run;
        this.settings = settings;
        this.cache = cache;
        editPlan.edits().stream()
                .filter(edit -> edit.kind() == Edit.Kind.COMBINE)
                .forEach(edit -> combined.put(edit, editPlan.openCombined(edit, settings)));
        uneditedKey = new RowsKey(runKey, settings.rows(), List.of(), List.of());
        key = new RowsKey(
                runKey,
                uneditedKey.selection(),
                editPlan.edits(),
                combined.values().stream().map(AnalysisContext::rowsKey).toList());
    }

    RowsKey key() {
        return key;
    }

    SelectedColumns columns() {
        SelectedColumns unedited = columns(uneditedKey, () -> key.selection().apply(run));
        return key.edits().isEmpty() ? unedited : columns(key, unedited.edited()::selected);
    }

    private SelectedColumns columns(RowsKey rowsKey, Supplier<RowSelection.Selected> selected) {
        return cache.get(
                rowsKey,
                () -> SelectedColumns.of(
                        EditedRun.of(
                                run,
                                selected.get(),
                                rowsKey.edits(),
                                edit -> Objects.requireNonNull(combined.get(edit))
                                        .edited()),
                        settings.number(Setting.COOL)),
                made -> made.edited().selected().samples().bytesNotSharedWith(run.samples()));
    }

    /** Returns the stored values times the factor, or the logarithms of those. */
    WeightedValues shown(String ownName, WeightedValues stored, double factor, boolean inLog) {
        if (factor == 1 && !inLog) {
            return stored;
        }
        return cache.get(
                new ColumnKey(key, ownName, factor, inLog),
                () -> stored.withValues(Arrays.stream(stored.values())
                        .map(value -> inLog ? Math.log10(value * factor) : value * factor)
                        .toArray()),
                made -> (long) Double.BYTES * made.rows());
    }
}
