package org.isopleth.workspace.model;

import java.util.List;
import org.isopleth.formats.FoundRun;
import org.isopleth.samples.Objection;
import org.isopleth.samples.Provenance;

/**
 * What the user must say about a run before it is stored.
 *
 * @param columns the columns of its files with their first values, as a preview
 */
public record ReadingQuestion(FoundRun run, Objection objection, List<Provenance.Column> columns) {
    /** Returns whether the other question can be answered in the same ways. */
    public boolean hasAnswersOf(ReadingQuestion other) {
        return objection.answers().equals(other.objection.answers());
    }
}
