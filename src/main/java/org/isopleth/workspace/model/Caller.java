package org.isopleth.workspace.model;

import java.io.Serializable;

/**
 * The identity of whoever makes a request. It is only a claim, which {@code Access} checks again each time.
 *
 * @param accountId empty if nobody is signed in
 * @param epoch the account's epoch at sign-in; a new password, or being disabled, increments the account's
 * @param link the token of a share link, or empty
 */
public record Caller(String accountId, int epoch, String link) implements Serializable {
    public static final Caller ANONYMOUS = new Caller("", 0, "");

    /** The caller on a server without accounts. */
    public static final Caller LOCAL = new Caller("local", 0, "");

    public Caller withLink(String token) {
        return new Caller(accountId, epoch, token);
    }

    /** Leaves out the link, which is a secret. */
    @Override
    public String toString() {
        return accountId;
    }
}
