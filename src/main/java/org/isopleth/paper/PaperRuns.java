package org.isopleth.paper;

import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.formats.GrowingRun;

/** The runs behind a paper's sources: files on a disk, or a server's datasets. */
public interface PaperRuns {
    /** Opens a run with no edits. */
    Analysis open(String source, Settings settings);

    /** Returns a text that is another one whenever anything in the run's files is. */
    String contentId(String source);

    /** Returns the name by which a command finds the run, in the folder of its files. */
    String rootOf(String source);

    /** Returns the folders that the run came in, each with its slash, so that new chains for it are known elsewhere too. */
    String foldersOf(String source);

    /** Passes on the run's files, and returns its root among their names. It is not asked of a built-in run. */
    String copy(String source, GrowingRun.Sink sink);
}
