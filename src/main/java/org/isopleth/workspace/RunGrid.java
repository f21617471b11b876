package org.isopleth.workspace;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.reading.RunSummaries;
import org.isopleth.workspace.store.DatasetTable;

/** The caller's datasets and the runs of the host's folders, each with its summary. */
public final class RunGrid {
    public static final int MAX_COLUMNS = 50;

    private final Access access;
    private final DatasetTable datasets;
    private final RunSummaries summaries;

    RunGrid(Access access, DatasetTable datasets, RunSummaries summaries) {
        this.access = access;
        this.datasets = datasets;
        this.summaries = summaries;
    }

    /**
     * Returns the datasets, newest first, and then the folders' other runs. It reads no samples. Summaries that are not
     * current are made in the background.
     *
     * @param parameters those whose limits are wanted
     */
    public List<GridRun> list(List<String> parameters) {
        Account account = access.signedIn();
        if (parameters.size() > MAX_COLUMNS) {
            throw new BadInputException("Name at most " + MAX_COLUMNS + " parameters, not " + parameters.size() + ".");
        }
        return summaries.list(datasets.of(account), parameters);
    }

    /** Returns a future that completes when the wanted runs have been summarised. A running chain may have grown again by then. */
    public CompletableFuture<?> summarise(Predicate<GridRun> wanted) {
        return summaries.summarise(list(List.of()).stream().filter(wanted).toList());
    }

    /** Calls the listener, on another thread, when a listing may have new summaries or other runs of the host's folders. */
    public Subscription watch(Runnable listener) {
        access.signedIn();
        return summaries.watch(listener);
    }
}
