package org.isopleth.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.Folders;
import org.isopleth.formats.io.LineScanner;

/** Reads small text files that hold no samples, such as settings, in whatever encoding they were saved. */
public final class TextFiles {
    private TextFiles() {}

    public static List<String> lines(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException("There is no file " + file);
        }
        return LineScanner.ofCompanion(Folders.fileAt(file, file.toString()));
    }
}
