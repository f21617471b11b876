package org.isopleth.formats.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;

/** Wording that the readers share. */
public final class ReaderMessages {
    private static final int MAX_QUOTE_LENGTH = 60;
    private static final int MAX_LIST_ITEMS = 20;

    public static final String SAME_COLUMNS =
            "The chains of a run need the same columns: move or rename the one that does not belong.";

    private ReaderMessages() {}

    /** Returns text from a file in quotes, shortened and made printable. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTE_LENGTH ? text.substring(0, MAX_QUOTE_LENGTH) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cntrl}", "?") + '"';
    }

    /** Returns several quoted texts on one line. */
    public static String quoteAll(Collection<String> texts) {
        return texts.stream().limit(MAX_LIST_ITEMS).map(ReaderMessages::quote).collect(Collectors.joining(", "))
                + (texts.size() > MAX_LIST_ITEMS ? ", ..." : "");
    }

    /** Returns the end of a sentence that tells users of the page and of the command line how to set a correction. */
    public static String howToCorrect(String setting) {
        return "say so under “Read as”, or set " + setting + ".";
    }

    /** Names the files of a run briefly, as in "a_1.txt and 3 other chains". */
    public static String describe(List<InputFile> files) {
        return files.get(0).name()
                + (files.size() == 1 ? "" : " and " + Numbers.count(files.size() - 1L, "other chain"));
    }

    public static String stillEmpty(InputFile chain) {
        return chain.name() + " has no samples yet, and was skipped.";
    }

    public static String takenAsOneRun(List<InputFile> chains) {
        return quoteAll(chains.stream()
                        .map(chain -> InputFile.lastPart(chain.name()))
                        .toList())
                + " have the same columns, and were taken as the chains of one run. If they are separate runs, put each in its own folder.";
    }

    public static BadInputException noRows(List<InputFile> chains) {
        return new BadInputException(
                describe(chains) + ": there is no complete row of samples. If the sampler is running, wait for it.");
    }

    public static BadInputException wrongNameCount(InputFile names, int count, InputFile rows, int columns) {
        return new BadInputException(names.name() + " names " + Numbers.count(count, "parameter") + ", but "
                + rows.name() + " has " + Numbers.count(columns, "parameter column")
                + ". Give it one name for each, or check that both files are from one run.");
    }

    /** Returns the items with one on each line, and no more than fit on a screen. */
    public static String list(Collection<String> items) {
        String shown =
                items.stream().limit(MAX_LIST_ITEMS).map(item -> "\n  " + item).collect(Collectors.joining());
        return items.size() > MAX_LIST_ITEMS ? shown + "\n  and " + (items.size() - MAX_LIST_ITEMS) + " more" : shown;
    }

    public static String halfWritten(String file, long line) {
        return file + ", line " + line + ": the last line was skipped, because it has no line end and may be"
                + " half-written.";
    }

    /**
     * Returns the error for a file that cannot be read. The exception's own text is left out, since it can hold an
     * absolute path.
     */
    public static BadInputException unreadable(String file, IOException failure) {
        String cause;
        if (failure instanceof ZipException || failure instanceof EOFException) {
            cause = "it is cut off, damaged or encrypted. Copy or pack it again.";
        } else if (failure instanceof AccessDeniedException) {
            cause = "permission is denied. Make it readable.";
        } else if (failure instanceof NoSuchFileException) {
            cause = "it does not exist. Check the name.";
        } else {
            cause = "the system reported an input or output error. Check the file and the disk.";
        }
        return new BadInputException(file + " cannot be read: " + cause, failure);
    }
}
