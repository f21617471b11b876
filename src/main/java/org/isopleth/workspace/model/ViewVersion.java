package org.isopleth.workspace.model;

import java.time.Instant;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecJson;

/**
 * One saved version of a view. It never changes.
 *
 * @param json its spec, whose runs are pinned
 * @param basedOn the version that its author started from, or 0
 * @param methodVersion the version of the estimates that its author saw
 */
public record ViewVersion(
        String viewId,
        int number,
        String json,
        String note,
        String author,
        int basedOn,
        Instant saved,
        int methodVersion) {
    /** The version of today's estimates. Those of version 1 were never repaired, as with {@code estimator=standard}. */
    public static final int METHOD_VERSION = 2;

    public FigureSpec spec() {
        return SpecJson.read(json, "Version " + number);
    }

    /** Returns whether it lacks the changes of a version that was saved after its author began. */
    public boolean skipsAnotherVersion() {
        return basedOn != number - 1;
    }

    public boolean predatesRepairs() {
        return methodVersion < METHOD_VERSION;
    }
}
