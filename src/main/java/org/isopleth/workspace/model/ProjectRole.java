package org.isopleth.workspace.model;

import java.util.Locale;

/** A member's role in a project. Each role may do everything that those before it may. */
public enum ProjectRole {
    /** Explores, downloads, comments and presents. */
    VIEWER,
    /** Adds, saves, corrects and moves to the trash. */
    EDITOR,
    /** Chooses the members, shares by link, moves things out and deletes permanently. */
    OWNER;

    public boolean covers(ProjectRole needed) {
        return compareTo(needed) >= 0;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
