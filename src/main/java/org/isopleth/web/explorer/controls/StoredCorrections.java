package org.isopleth.web.explorer.controls;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.UndoHistory;
import org.isopleth.workspace.Datasets;
import org.isopleth.workspace.model.StoredDataset;

/** Undoes and redoes the corrections that Read as stores with a dataset, from which its new figures start. */
final class StoredCorrections {
    private final Datasets datasets;
    private final ExplorerNavigator navigator;

    /** Each change reads the run again. They wait for one another, so that a quick Undo and Redo end rightly. */
    private CompletableFuture<?> lastChange = CompletableFuture.completedFuture(true);

    StoredCorrections(Datasets datasets, ExplorerNavigator navigator) {
        this.datasets = datasets;
        this.navigator = navigator;
    }

    Optional<ReadingCorrections> of(String source) {
        return datasets.find(source).map(StoredDataset::corrections);
    }

    /** Returns the effect of a correction. */
    UndoHistory.Effect effectOf(String source, ReadingCorrections before, ReadingCorrections after) {
        return new UndoHistory.Effect(() -> replace(source, after, before), () -> replace(source, before, after));
    }

    /** Leaves the dataset alone if it has other corrections by now, which may be a colleague's. */
    private void replace(String source, ReadingCorrections from, ReadingCorrections to) {
        lastChange = lastChange
                .thenRunAsync(
                        () -> {
                            if (!from.equals(to) && of(source).equals(Optional.of(from))) {
                                datasets.correct(source, to);
                            }
                        },
                        navigator.background().tasks())
                .handle((done, failure) -> {
                    Optional.ofNullable(failure).ifPresent(navigator::report);
                    return true;
                });
    }
}
