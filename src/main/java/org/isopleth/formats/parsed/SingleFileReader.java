package org.isopleth.formats.parsed;

import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.InputFile;

/** A reader for a run whose samples are all in one file. */
public interface SingleFileReader extends RunReader {
    InputFile file();

    @Override
    default List<InputFile> chains() {
        return List.of(file());
    }

    /** Returns the parts of the file that are each an analysis, even if there is only one. A damaged file throws. */
    default List<String> analysisParts() {
        return List.of();
    }

    @Override
    default List<String> analyses() {
        try {
            List<String> parts = analysisParts();
            return parts.size() > 1 ? parts : List.of();
        } catch (BadInputException damaged) {
            return List.of();
        }
    }
}
