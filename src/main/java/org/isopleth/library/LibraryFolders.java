package org.isopleth.library;

import java.nio.file.Path;
import java.util.List;

/**
 * Where a server keeps and finds files.
 *
 * @param chains folders whose runs can be added with no upload; they are only read
 */
public record LibraryFolders(Path data, List<Path> chains) {

    Path uploads() {
        return data.resolve("uploads");
    }

    Path incoming() {
        return data.resolve("incoming");
    }
}
