package org.isopleth.workspace.model;

import java.util.List;

/**
 * A shared project that has no owner who can sign in once an account is disabled.
 *
 * @param candidates its other members who can sign in, with the highest role first; never empty
 */
public record Succession(String project, String name, List<ProjectMember> candidates) {}
