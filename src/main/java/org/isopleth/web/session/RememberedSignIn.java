package org.isopleth.web.session;

import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.signin.Authenticator;

/**
 * The stored sign-in that a session belongs to.
 *
 * @param secret what the browser's cookie holds
 */
public record RememberedSignIn(Authenticator authenticator, String secret, Caller caller) {
    /** The attribute of the session that holds this. */
    public static final String ATTRIBUTE = "isopleth.remembered";

    /** Returns whether it is known to have ended. While the database is down, nothing can be read with it anyway. */
    public boolean hasEnded() {
        try {
            return authenticator.recall(secret).isEmpty();
        } catch (RefusedException databaseIsDown) {
            return false;
        }
    }

    public void end() {
        authenticator.forget(secret);
    }

    /** Leaves the secret out, so that it cannot reach a log. */
    @Override
    public String toString() {
        return caller.toString();
    }
}
