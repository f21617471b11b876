package org.isopleth.workspace.model;

import java.time.Instant;

/**
 * A link that can be used once, to set up a server, accept an invitation or reset a password. Only the hash of its
 * secret is stored.
 *
 * @param accountId the account whose password it resets; otherwise empty
 * @param project the project that an invited person joins in that role; or empty
 * @param note for a reset, the login of the account; for an invitation, the note that its maker wrote
 */
public record OneTimeLink(
        String hash,
        Purpose purpose,
        String accountId,
        String project,
        String projectName,
        ProjectRole role,
        String note,
        Instant expires) {

    /** The uses of a link, each with the number of days for which it is valid. */
    public enum Purpose {
        /** Makes the first administrator. */
        SETUP(7),
        INVITATION(7),
        RESET(2);

        private final int days;

        Purpose(int days) {
            this.days = days;
        }

        public int days() {
            return days;
        }
    }
}
