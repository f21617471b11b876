package org.isopleth.workspace.model;

import java.time.Instant;

/**
 * What a one-time link allows. Only the hash of its secret is stored.
 *
 * @param accountId whose password it resets; else empty
 * @param project that which an invited person joins, in the role; or empty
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
