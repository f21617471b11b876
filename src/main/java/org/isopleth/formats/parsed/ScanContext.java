package org.isopleth.formats.parsed;

import java.util.List;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.InputFile;

/** The search in which a {@link RecognitionRule} takes part. */
public interface ScanContext {
    /** Returns all the files of the folder or archive. */
    FileListing listing();

    /** Returns whether this format is the first whose signature the file has. */
    boolean hasSignatureOf(Format format, InputFile file);

    /** Returns whether the file has been neither claimed by a run nor refused. */
    boolean isUnclaimed(InputFile file);

    /** Returns the rules of one kind from all formats, so that a container format can try those stored inside it. */
    <T extends RecognitionRule> List<T> rulesOf(Class<T> kind);
}
