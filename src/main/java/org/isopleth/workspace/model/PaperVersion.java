package org.isopleth.workspace.model;

import java.util.Map;
import org.isopleth.paper.BuildRecord;
import org.isopleth.paper.Paper;

/**
 * One version of a paper, with what its build made. It never changes.
 *
 * @param pins the datasets that it keeps, by source
 */
public record PaperVersion(ViewVersion version, Paper paper, BuildRecord build, Map<String, StoredDataset> pins) {
    /** The names under which a paper's archives are downloaded, beside its files and its JSON. */
    public static final String ARCHIVE = "paper.zip";

    public static final String ARCHIVE_WITH_SAMPLES = "paper-with-samples.zip";

    public String id() {
        return version.viewId();
    }

    public int number() {
        return version.number();
    }
}
