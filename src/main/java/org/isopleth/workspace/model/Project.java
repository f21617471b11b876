package org.isopleth.workspace.model;

/**
 * A project, as one of its members sees it.
 *
 * @param title its name, with whatever tells it from that member's other projects of the same name
 * @param role that member's role
 */
public record Project(String id, String name, String title, ProjectRole role, boolean isPrivate) {
    public Project(String id, String name, ProjectRole role, boolean isPrivate) {
        this(id, name, name, role, isPrivate);
    }

    public Project withDistinction(String words) {
        return new Project(id, name, title + " (" + words + ")", role, isPrivate);
    }
}
