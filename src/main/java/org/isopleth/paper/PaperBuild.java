package org.isopleth.paper;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The result of building a paper. Nothing has been written yet.
 *
 * @param contents the bytes of the files and previews that were made anew, by their hashes
 * @param written the files that differ from those that were there
 */
public record PaperBuild(BuildRecord record, Map<String, byte[]> contents, List<String> written) {
    /** Returns the bytes of a file that is to be written. */
    public byte[] contentOf(String name) {
        return Objects.requireNonNull(
                contents.get(record.file(name).orElseThrow().content()));
    }
}
