package org.isopleth.workspace.model;

/** A person and their role in one project. */
public record ProjectMember(Person person, ProjectRole role) {}
