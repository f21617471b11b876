package org.isopleth.formats;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import org.isopleth.samples.BadInputException;

/** Wording that the readers share. */
final class Messages {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 20;

    private Messages() {}

    /** Text from a file, made short and printable. */
    static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cntrl}", "?") + '"';
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** One item on each line, and no more than fit on a screen. */
    static String list(Collection<String> items) {
        String shown =
                items.stream().limit(LONGEST_LIST).map(item -> "\n  " + item).collect(Collectors.joining());
        return items.size() > LONGEST_LIST ? shown + "\n  and " + (items.size() - LONGEST_LIST) + " more" : shown;
    }

    static String halfWritten(String file, long line) {
        return file + ", line " + line + ": the last line was skipped, because it has no line end and may be"
                + " half-written.";
    }

    /** The exception's own text is left out, since it can hold an absolute path. */
    static BadInputException unreadable(String file, IOException fault) {
        String cause;
        if (fault instanceof ZipException || fault instanceof EOFException) {
            cause = "it is cut off, damaged or encrypted. Copy or pack it again.";
        } else if (fault instanceof AccessDeniedException) {
            cause = "permission is denied. Make it readable.";
        } else if (fault instanceof NoSuchFileException) {
            cause = "it does not exist. Check the name.";
        } else {
            cause = "the system reported an input or output error. Check the file and the disk.";
        }
        return new BadInputException(file + " cannot be read: " + cause, fault);
    }
}
