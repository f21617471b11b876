package org.isopleth.formats.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An open archive. Its files are named {@code archive/entry}, and can be read until it is closed. */
public record Archive(FileListing listing, Closeable storage) implements AutoCloseable {
    private static final int TAR_MAGIC_AT = 257;
    private static final Set<String> ZIPPED_DOCUMENTS = Set.of("xlsx", "ods", "docx", "pptx", "jar", "whl");

    private static final Pattern FIRST_ARRAY = Pattern.compile("(?s).{30}\\w+\\.npy");

    public static boolean is(InputFile file) {
        String head = file.head(2 * TAR_MAGIC_AT);
        return isTar(head) || (isZip(head) && !isNpz(file, head) && !ZIPPED_DOCUMENTS.contains(file.extension()));
    }

    /**
     * Returns whether the file is a NumPy zip: it is named {@code .npz}, or it starts with an array and is not named
     * {@code .zip}.
     */
    public static boolean isNpz(InputFile file, String head) {
        return isZip(head)
                && (file.extension().equals("npz")
                        || (!file.extension().equals("zip")
                                && FIRST_ARRAY.matcher(head).lookingAt()));
    }

    public static boolean isZip(String head) {
        return head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
    }

    static boolean isTar(String head) {
        return head.startsWith("ustar\0", TAR_MAGIC_AT) || head.startsWith("ustar  \0", TAR_MAGIC_AT);
    }

    /** Opens an archive on disk; {@code headsOnly} promises that only the start of each entry will be read. */
    public static Archive open(Path path, InputFile file, boolean headsOnly) {
        try {
            return isZip(file.head(4)) ? ZipEntries.open(path, file) : TarEntries.open(file, headsOnly);
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(file.name(), failure);
        }
    }

    /** Returns the name for an entry, or null if the entry is to be ignored. */
    static @Nullable String nameOf(InputFile archive, String entry) {
        var name = new StringBuilder(archive.name());
        for (String part : entry.replace('\\', '/').split("/")) {
            if (part.isEmpty() || part.equals(".") || part.equals("..")) {
                continue;
            }
            if (FileListing.isIgnored(part)) {
                return null;
            }
            name.append('/').append(part);
        }
        return name.length() == archive.name().length() ? null : name.toString();
    }

    @Override
    public void close() {
        try {
            storage.close();
        } catch (IOException failure) {
            throw ReaderMessages.unreadable("The archive", failure);
        }
    }
}
