package org.isopleth.formats.parsed;

import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;

/** Chooses among the groups or arrays of a file, when several could hold the samples. */
public final class PartChoice {
    private PartChoice() {}

    /** Returns the part that the user chose, or else the first. */
    public static String chosen(
            InputFile file, List<String> parts, ReadingCorrections corrections, List<String> warnings) {
        String part = corrections.part().orElse(parts.get(0));
        if (!parts.contains(part)) {
            throw new BadInputException(file.name() + " has no part " + ReaderMessages.quote(part) + ". It has "
                    + ReaderMessages.quoteAll(parts) + ".");
        }
        if (parts.size() > 1 && corrections.part().isEmpty()) {
            warnings.add(file.name() + ": the samples could be in " + ReaderMessages.quoteAll(parts)
                    + ", and the first was read. For another, " + ReaderMessages.howToCorrect("part=" + parts.get(1)));
        }
        return part;
    }
}
