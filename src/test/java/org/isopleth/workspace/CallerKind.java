package org.isopleth.workspace;

import java.util.Locale;
import java.util.Set;

/** The kinds of caller, as one project sees them. */
public enum CallerKind {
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

    public static final Set<CallerKind> ANYONE = Set.of(values());
    public static final Set<CallerKind> SIGNED_IN = Set.of(OUTSIDER, VIEWER, EDITOR, OWNER, ADMINISTRATOR);
    public static final Set<CallerKind> MEMBERS_AND_GUEST = Set.of(GUEST, VIEWER, EDITOR, OWNER);
    public static final Set<CallerKind> MEMBERS = Set.of(VIEWER, EDITOR, OWNER);
    public static final Set<CallerKind> EDITORS = Set.of(EDITOR, OWNER);
    public static final Set<CallerKind> OWNERS = Set.of(OWNER);
    public static final Set<CallerKind> ADMINISTRATORS = Set.of(ADMINISTRATOR);

    public String login() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return "The " + login();
    }
}
