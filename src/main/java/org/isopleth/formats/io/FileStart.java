package org.isopleth.formats.io;

import java.util.List;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** The start of a file, in which formats look for their signatures. It is read once for all of them. */
public final class FileStart {
    private static final int HEAD_BYTES = 1 << 12;
    private static final Preamble NO_PREAMBLE = new Preamble(List.of(), "", 1);

    private final InputFile file;
    private final String head;
    private @Nullable String asciiText;
    private @Nullable Preamble preamble;

    private FileStart(InputFile file, String head) {
        this.file = file;
        this.head = head;
    }

    /** Returns the start of a file, or nothing if it cannot be read. That error is reported later, by a reader. */
    public static Optional<FileStart> of(InputFile file) {
        try {
            return Optional.of(new FileStart(file, file.head(HEAD_BYTES)));
        } catch (BadInputException unreadable) {
            return Optional.empty();
        }
    }

    public InputFile file() {
        return file;
    }

    /** Returns the first bytes, with one character for each. */
    public String head() {
        return head;
    }

    /**
     * Returns the ASCII characters of the head. Zeros and byte-order marks are dropped, so UTF-16 gives the same text.
     */
    public String asciiText() {
        if (asciiText == null) {
            asciiText = head.replaceAll("[\\x00\\x80-\\xff]", "").strip();
        }
        return asciiText;
    }

    /** Returns whether the file may go on after its head. */
    public boolean isPartial() {
        return head.length() == HEAD_BYTES;
    }

    public boolean isJsonObject() {
        return asciiText().startsWith("{");
    }

    /** Returns the leading comments and the first line. They are empty if the file is JSON, or is not text. */
    public Preamble preamble() {
        if (preamble == null) {
            try {
                preamble = isJsonObject() ? NO_PREAMBLE : Preamble.of(file);
            } catch (BadInputException notText) {
                preamble = NO_PREAMBLE;
            }
        }
        return preamble;
    }
}
