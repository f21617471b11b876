package org.isopleth.workspace.model;

import java.time.Instant;
import org.isopleth.core.BadInputException;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecJson;

/**
 * One saved version of a view. It never changes.
 *
 * @param json its spec or its paper, whose runs are pinned
 * @param basedOn the version that its author started from, or 0
 * @param methodVersion the version of the estimates that its author saw
 * @param build the hash of the record of a paper's build; empty for a figure
 */
public record ViewVersion(
        String viewId,
        int number,
        String json,
        String note,
        String author,
        int basedOn,
        Instant saved,
        int methodVersion,
        String build) {
    /** The version of today's estimates. Those of version 1 were never repaired, as with {@code estimator=standard}. */
    public static final int METHOD_VERSION = 2;

    public FigureSpec spec() {
        if (!build.isEmpty()) {
            throw new BadInputException("That is a paper, and not a saved figure.");
        }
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
