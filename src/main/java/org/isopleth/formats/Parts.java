package org.isopleth.formats;

import java.util.List;
import org.isopleth.samples.BadInputException;

/** The choice among the groups or arrays of a file, when several could hold the samples. */
final class Parts {
    private Parts() {}

    /** The user's, or else the first. */
    static String chosen(InputFile file, List<String> parts, Corrections corrections, List<String> warnings) {
        String part = corrections.part().orElse(parts.get(0));
        if (!parts.contains(part)) {
            throw new BadInputException(file.name() + " has no part " + Messages.quote(part) + ". It has "
                    + Messages.quoteAll(parts) + ".");
        }
        if (parts.size() > 1 && corrections.part().isEmpty()) {
            warnings.add(file.name() + ": the samples could be in " + Messages.quoteAll(parts)
                    + ", and the first was read. For another, " + Messages.howToCorrect("part=" + parts.get(1)));
        }
        return part;
    }
}
