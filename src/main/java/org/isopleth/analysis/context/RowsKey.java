package org.isopleth.analysis.context;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.edits.Edit;
import org.isopleth.samples.RowSelection;
import org.isopleth.work.CacheKey;

/**
 * The cache key of a run's rows after its burn-in and its edits.
 *
 * @param combined the keys of the other runs that the edits combine with this one
 */
public record RowsKey(RunKey run, RowSelection selection, List<Edit> edits, List<RowsKey> combined)
        implements CacheKey<SelectedColumns> {
    @Override
    public List<String> inputIds() {
        List<String> ids = new ArrayList<>(run.inputIds());
        combined.forEach(other -> ids.addAll(other.inputIds()));
        return ids;
    }

    @Override
    public Memory memory() {
        return Memory.SHARED_WITH_INPUTS;
    }
}
