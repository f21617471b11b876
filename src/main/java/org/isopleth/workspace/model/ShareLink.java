package org.isopleth.workspace.model;

import java.time.Instant;
import org.isopleth.workspace.store.ResultRow;

/**
 * A guest's way into one view.
 *
 * @param follows whether it also shows the versions saved after its first
 * @param downloads whether guests may download the samples
 */
public record ShareLink(
        String token, String viewId, int firstVersion, boolean follows, boolean downloads, Instant created) {

    public static ShareLink read(ResultRow row) {
        return new ShareLink(
                row.text("token"),
                row.text("view_id"),
                row.integer("first_version"),
                row.flag("follows"),
                row.flag("downloads"),
                row.time("created"));
    }

    public boolean shows(int version) {
        return version == firstVersion || (follows && version > firstVersion);
    }
}
