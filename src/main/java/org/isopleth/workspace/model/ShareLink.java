package org.isopleth.workspace.model;

import java.time.Instant;

/**
 * A link that opens one view to guests.
 *
 * @param follows whether it also shows the versions saved after its first
 * @param downloads whether guests may download the samples
 */
public record ShareLink(
        String token, String viewId, int firstVersion, boolean follows, boolean downloads, Instant created) {

    public boolean shows(int version) {
        return version == firstVersion || (follows && version > firstVersion);
    }
}
