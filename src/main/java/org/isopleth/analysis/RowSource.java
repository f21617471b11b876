package org.isopleth.analysis;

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

/** Makes the rows that count from a run: its burn-in, and then its edits. */
final class RowSource {
    private final Run run;
    private final Settings settings;
    private final List<Edit> edits;
    private final ResultCache cache;
    private final List<Object> uneditedKey;
    private final Map<Edit, Analysis> others = new LinkedHashMap<>();
    private final List<Object> key;

    RowSource(String contentKey, Run run, Settings settings, EditPlan editPlan, ResultCache cache) {
        this.run = run;
        this.settings = settings;
        this.cache = cache;
        edits = editPlan.edits();
        uneditedKey = List.of(contentKey, settings.rows());
        edits.stream()
                .filter(edit -> edit.kind() == Edit.Kind.COMBINE)
                .forEach(edit -> others.put(edit, editPlan.other(edit, settings)));
        key = edits.isEmpty()
                ? uneditedKey
                : List.of(
                        uneditedKey,
                        edits,
                        others.values().stream()
                                .map(other -> other.results().rowsKey())
                                .toList());
    }

    /** Equal keys promise equal rows. */
    List<Object> key() {
        return key;
    }

    SelectedColumns columns() {
        SelectedColumns unedited = columns(uneditedKey, () -> settings.rows().apply(run), List.of());
        return edits.isEmpty() ? unedited : columns(key, unedited.edited()::selected, edits);
    }

    private SelectedColumns columns(List<Object> rowsKey, Supplier<RowSelection.Selected> selected, List<Edit> steps) {
        return cache.get(
                rowsKey,
                SelectedColumns.class,
                () -> SelectedColumns.of(
                        EditedRun.of(
                                run,
                                selected.get(),
                                steps,
                                edit -> Objects.requireNonNull(others.get(edit)).edited()),
                        settings.number(Setting.COOL)),
                made -> made.edited().selected().samples().bytesBeside(run.samples()));
    }

    WeightedValues logarithms(String ownName, WeightedValues column) {
        return cache.get(
                List.of(key, ownName, "log10"),
                WeightedValues.class,
                () -> column.withValues(
                        Arrays.stream(column.values()).map(Math::log10).toArray()),
                made -> (long) Double.BYTES * made.rows());
    }
}
