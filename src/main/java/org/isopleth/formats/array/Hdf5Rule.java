package org.isopleth.formats.array;

import io.jhdf.api.Group;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;

/**
 * Recognises and reads a format that is stored inside HDF5. Opening such a file is slow, so these rules are tried only
 * when the run is read. Until then it is listed as HDF5.
 *
 * @param read returns nothing if the file is not of this format
 */
public record Hdf5Rule(Function<OpenFile, Optional<ParsedRun>> read) implements RecognitionRule {
    /** An open HDF5 file, with the user's corrections and the warnings so far. */
    public record OpenFile(
            InputFile file, Group root, Hdf5 hdf5, ReadingCorrections corrections, List<String> warnings) {}
}
