package org.isopleth.workspace.model;

import org.isopleth.core.BadInputException;

/** The refusal of a valid request, because it is not allowed or cannot be stored. */
public final class RefusedException extends BadInputException {
    private static final long serialVersionUID = 1;

    private final Kind kind;

    /** The reasons for a refusal. */
    public enum Kind {
        SIGN_IN,
        FORBIDDEN,
        /** The thing does not exist, or the caller may not know that it does. */
        NOT_FOUND,
        TOO_LARGE,
        TOO_OFTEN,
        NOT_STORED,
        /** A stored file is no longer as it was stored. */
        DAMAGED,
        UNAVAILABLE
    }

    public RefusedException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    public static RefusedException notFound(String what) {
        return new RefusedException(
                Kind.NOT_FOUND, what + " is not on this server, or is not shared with you. It may have been deleted.");
    }

    public static RefusedException forbidden(String why) {
        return new RefusedException(Kind.FORBIDDEN, why);
    }

    public static RefusedException notStored(Throwable cause) {
        System.getLogger("org.isopleth").log(System.Logger.Level.WARNING, "Could not store a change: " + cause);
        return new RefusedException(
                Kind.NOT_STORED,
                "The server could not store this: its disk may be full, or its database down. Tell its administrator.");
    }

    public static RefusedException unavailable(Throwable cause) {
        System.getLogger("org.isopleth").log(System.Logger.Level.WARNING, "Could not read the database: " + cause);
        return new RefusedException(
                Kind.UNAVAILABLE,
                "The server's database does not answer. Try again in a moment, or tell its administrator.");
    }
}
