package org.isopleth.library;

import org.isopleth.samples.BadInputException;

/** A request that was understood, and is not allowed or has no room. */
public final class Refusal extends BadInputException {
    private static final long serialVersionUID = 1;

    private final Kind kind;

    public enum Kind {
        SIGN_IN,
        FORBIDDEN,
        /** Also what exists, and is none of the visitor's business. */
        NOT_FOUND,
        TOO_LARGE,
        TOO_OFTEN,
        NOT_STORED,
        UNAVAILABLE
    }

    public Refusal(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    public static Refusal notFound(String what) {
        return new Refusal(
                Kind.NOT_FOUND, what + " is not on this server, or is not shared with you. It may have been deleted.");
    }

    static Refusal forbidden(String why) {
        return new Refusal(Kind.FORBIDDEN, why);
    }

    static Refusal notStored(Throwable cause) {
        System.getLogger("org.isopleth").log(System.Logger.Level.WARNING, "Could not store a change: " + cause);
        return new Refusal(
                Kind.NOT_STORED,
                "The server could not store this: its disk may be full, or its database down. Tell its administrator.");
    }

    static Refusal unavailable(Throwable cause) {
        System.getLogger("org.isopleth").log(System.Logger.Level.WARNING, "Could not read the database: " + cause);
        return new Refusal(
                Kind.UNAVAILABLE,
                "The server's database does not answer. Try again in a moment, or tell its administrator.");
    }
}
