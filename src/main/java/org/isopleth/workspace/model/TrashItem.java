package org.isopleth.workspace.model;

import java.time.Instant;

/**
 * A dataset, a saved view or a paper that has been deleted, and can still be restored.
 *
 * @param size the rows of a dataset, or the versions of a view
 * @param author the name of whoever added the dataset, or saved the view's last version
 * @param added when they did that
 */
public record TrashItem(
        Kind kind,
        String id,
        String name,
        String project,
        int size,
        String author,
        Instant added,
        Instant deleted,
        boolean isPaper) {
    /** The kinds of thing that can be put in the trash. */
    public enum Kind {
        DATASET,
        VIEW
    }
}
