package org.isopleth.library;

import java.io.Serializable;

/**
 * Who is asking. It is only a claim, which {@link Access} checks anew each time.
 *
 * @param accountId empty if nobody is signed in
 * @param epoch the account's at sign-in; a new password, or being disabled, moves it on
 * @param link the token of a share link, or empty
 */
public record Visitor(String accountId, int epoch, String link) implements Serializable {
    public static final Visitor STRANGER = new Visitor("", 0, "");

    /** Whoever uses a server without accounts. */
    public static final Visitor LOCAL = new Visitor("local", 0, "");

    public Visitor holding(String token) {
        return new Visitor(accountId, epoch, token);
    }

    /** Without the link, which is a secret. */
    @Override
    public String toString() {
        return accountId;
    }
}
