package org.isopleth.workspace.model;

import java.util.Locale;

/** A member's part in a project. Each may do all that those before it may. */
public enum ProjectRole {
    /** Explores, downloads, comments and presents. */
    VIEWER,
    /** Adds, saves, corrects and bins. */
    EDITOR,
    /** Chooses the members, shares by link, moves things out and deletes for good. */
    OWNER;

    public boolean covers(ProjectRole needed) {
        return compareTo(needed) >= 0;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
