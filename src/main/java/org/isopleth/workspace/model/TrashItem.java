package org.isopleth.workspace.model;

import java.time.Instant;

/** A dataset or a saved view that has been deleted, and can still be restored. */
public record TrashItem(Kind kind, String id, String name, String project, Instant deleted) {
    /** The kinds of thing that can be put in the trash. */
    public enum Kind {
        DATASET,
        VIEW
    }
}
