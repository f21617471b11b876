package org.isopleth.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.paper.BuildRecord;
import org.isopleth.paper.Hashes;
import org.isopleth.paper.PaperBuild;
import org.isopleth.paper.PaperBuilder;
import org.isopleth.spec.SpecFile;

/**
 * The folder into which a paper is built. It may hold the user's own files too, and those are never replaced or removed.
 *
 * @param last the record of the build that it holds
 */
record PaperOutputFolder(Path folder, BuildRecord last) {
    static PaperOutputFolder at(Path folder, Consumer<String> warn) {
        var empty = new PaperOutputFolder(folder, BuildRecord.NONE);
        try {
            return empty.has(BuildRecord.FILE)
                    ? new PaperOutputFolder(folder, BuildRecord.read(empty.read(BuildRecord.FILE)))
                    : empty;
        } catch (BadInputException damaged) {
            warn.accept(damaged.getMessage()
                    + ", so everything is made again, and nothing is compared with the last build.");
            return empty;
        }
    }

    private boolean has(String name) {
        return Files.exists(folder.resolve(name));
    }

    byte[] read(String name) {
        try {
            return Files.readAllBytes(folder.resolve(name));
        } catch (IOException fault) {
            throw new BadInputException(folder.resolve(name) + " cannot be read as a file", fault);
        }
    }

    String hashOf(String name) {
        return has(name) ? Hashes.of(read(name)) : "";
    }

    /** Returns the files of the last build that the paper no longer has. LaTeX would go on using them. */
    List<String> leftOver(PaperBuild build) {
        return last.files().stream()
                .filter(old -> build.record().files().stream()
                        .noneMatch(now -> now.name().equalsIgnoreCase(old.name())))
                .filter(old -> hashOf(old.name()).equals(old.content()))
                .map(BuildRecord.Output::name)
                .toList();
    }

    void write(PaperBuild build, List<String> leftOver) {
        var files = new OutputFiles(folder);
        for (String name : build.written()) {
            if (has(name) && last.file(name).isEmpty() && !isOurs(name)) {
                throw new BadInputException(
                        folder.resolve(name)
                                + " was not made by a build, so nothing was written. Remove it, or choose another name or folder.");
            }
            files.add(name, out -> out.write(build.contentOf(name)));
        }
        byte[] record = build.record().json();
        if (!has(BuildRecord.FILE) || !Arrays.equals(read(BuildRecord.FILE), record)) {
            files.add(BuildRecord.FILE, out -> out.write(record));
        }
        files.write();
        for (String name : leftOver) {
            try {
                Files.delete(folder.resolve(name));
            } catch (IOException fault) {
                throw new BadInputException(
                        folder.resolve(name) + " is no longer in the paper, and cannot be removed.", fault);
            }
        }
    }

    /** Recognises a file without the record, which a checkout may lack. */
    private boolean isOurs(String name) {
        return ImageFormat.ofFile(name).isPresent()
                ? SpecFile.findIn(folder.resolve(name)).isPresent()
                : new String(read(name), StandardCharsets.ISO_8859_1).startsWith(PaperBuilder.HEADING.strip());
    }
}
