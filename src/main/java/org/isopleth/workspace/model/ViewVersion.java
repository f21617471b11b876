package org.isopleth.workspace.model;

import java.time.Instant;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecJson;

/**
 * A view as it was once saved. It never changes.
 *
 * @param json its spec, whose runs are pinned
 * @param basedOn the version that its author started from, or 0
 */
public record ViewVersion(
        String viewId, int number, String json, String note, String author, int basedOn, Instant saved) {
    public FigureSpec spec() {
        return SpecJson.read(json, "Version " + number);
    }

    /** Whether it lacks the changes of a version that was saved before it. */
    public boolean skipsAnotherVersion() {
        return basedOn != number - 1;
    }
}
