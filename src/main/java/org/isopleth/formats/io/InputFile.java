package org.isopleth.formats.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file on disk or in an archive.
 *
 * @param name its path below the folder that was opened, with slashes; it is never used to reach the disk
 * @param onDisk the path below that folder of the file that holds it: itself, or its archive
 * @param storedBytes its size there, which bounds what it may unpack to
 * @param length the length of the stream that {@code stored} opens
 * @param path null if it may be reached only through {@code stored}, as in an archive
 */
public record InputFile(
        String name,
        String onDisk,
        long storedBytes,
        long length,
        Opener stored,
        @Nullable Path path,
        ScanPosition scanPosition) {
    /** Opens a new stream of the stored bytes. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    public InputFile(String name, String onDisk, long storedBytes, long length, Opener stored, @Nullable Path path) {
        this(name, onDisk, storedBytes, length, stored, path, ScanPosition.NONE);
    }

    InputFile openedBy(Opener other) {
        return new InputFile(name, onDisk, storedBytes, length, other, path, scanPosition);
    }

    /**
     * Returns the name without an ending such as {@code .gz}, and with its extension in lower case, by which companions find one another.
     */
    public String plainName() {
        String plain = name.substring(
                0,
                name.length()
                        - Compression.ofName(name)
                                .map(kind -> kind.suffix().length())
                                .orElse(0));
        int dot = plain.lastIndexOf('.');
        return dot <= plain.lastIndexOf('/')
                ? plain
                : plain.substring(0, dot) + plain.substring(dot).toLowerCase(Locale.ROOT);
    }

    boolean isNamedPacked() {
        return Compression.ofName(name).isPresent();
    }

    /** Returns the extension in lower case and without its dot, or an empty string if there is none. */
    public String extension() {
        String last = lastPart(plainName());
        int dot = last.lastIndexOf('.');
        return dot < 0 ? "" : last.substring(dot + 1);
    }

    /** Returns the path without its extension. */
    public String stem() {
        String plain = plainName();
        int dot = plain.lastIndexOf('.');
        return dot <= plain.lastIndexOf('/') ? plain : plain.substring(0, dot);
    }

    /** Returns the folder with a slash at its end, or an empty string at the top level. */
    public String folder() {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }

    public static String lastPart(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Opens the content, and unpacks it if it is packed. */
    public InputStream open() throws IOException {
        var in = new PushbackInputStream(stored.open(), Compression.SIGNATURE_BYTES) {
            // GZIPInputStream drops the later members of a joined file if it is told that nothing is waiting.
            @Override
            public int available() {
                return 1;
            }
        };
        try {
            byte[] start = in.readNBytes(Compression.SIGNATURE_BYTES);
            in.unread(start);
            Optional<Compression> kind = Compression.ofStart(start);
            return kind.isPresent() ? UnpackedStream.of(this, kind.get(), in) : in;
        } catch (IOException failure) {
            in.close();
            throw failure;
        }
    }

    /** Returns the first bytes of the content, with one character for each. */
    public String head(int bytes) {
        try (InputStream in = open()) {
            return new String(in.readNBytes(bytes), StandardCharsets.ISO_8859_1);
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(name, failure);
        }
    }
}
