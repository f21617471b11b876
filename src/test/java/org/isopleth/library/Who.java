package org.isopleth.library;

import java.util.Locale;
import java.util.Set;

/** The kinds of visitor, as one project sees them. */
public enum Who {
    STRANGER,
    /** Holds a link to the project's view, which does not allow downloads. */
    GUEST,
    /** Owns another project. */
    OUTSIDER,
    VIEWER,
    EDITOR,
    OWNER,
    /** Of the server, and in no project of the others. */
    ADMINISTRATOR;

    public static final Set<Who> ANYONE = Set.of(values());
    public static final Set<Who> SIGNED_IN = Set.of(OUTSIDER, VIEWER, EDITOR, OWNER, ADMINISTRATOR);
    public static final Set<Who> MEMBERS_AND_GUEST = Set.of(GUEST, VIEWER, EDITOR, OWNER);
    public static final Set<Who> MEMBERS = Set.of(VIEWER, EDITOR, OWNER);
    public static final Set<Who> EDITORS = Set.of(EDITOR, OWNER);
    public static final Set<Who> OWNERS = Set.of(OWNER);
    public static final Set<Who> ADMINISTRATORS = Set.of(ADMINISTRATOR);

    public String login() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return "The " + login();
    }
}
