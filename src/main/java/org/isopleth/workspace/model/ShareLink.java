package org.isopleth.workspace.model;

import java.time.Instant;

/**
 * A link that opens one view to guests.
 *
 * @param follows whether it also shows the versions saved after its first
 * @param downloads whether guests may download the samples
 * @param maker the name of whoever made it, or has taken it over
 * @param isActive whether that person may make a link to the view now; the link is paused while they may not
 */
public record ShareLink(
        String token,
        String viewId,
        int firstVersion,
        boolean follows,
        boolean downloads,
        Instant created,
        String maker,
        boolean isActive) {
    public boolean shows(int version) {
        return version == firstVersion || (follows && version > firstVersion);
    }
}
