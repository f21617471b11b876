package org.isopleth.workspace.model;

/**
 * A project, as one of its members sees it.
 *
 * @param role that member's role
 */
public record Project(String id, String name, ProjectRole role, boolean isPrivate) {}
