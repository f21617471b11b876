package org.isopleth.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.export.TextOutput;

/**
 * Writes a set of files into one folder. None gets its final name until all are complete, so a full disk leaves no
 * truncated chain.
 */
final class OutputFiles {
    private final Path folder;
    private final Map<String, Content> byName = new LinkedHashMap<>();

    interface Content {
        void writeTo(OutputStream stream) throws IOException;
    }

    OutputFiles(Path folder) {
        this.folder = folder;
    }

    void add(TextOutput file) {
        add(file.name(), file::writeTo);
    }

    void add(String name, Content content) {
        byName.put(name, content);
    }

    List<String> names() {
        return List.copyOf(byName.keySet());
    }

    void refuseExisting(String namePattern) {
        Pattern pattern = Pattern.compile(namePattern);
        String[] taken =
                folder.toFile().list((parent, name) -> pattern.matcher(name).matches());
        if (taken != null && taken.length > 0) {
            throw new BadInputException(folder.resolve(Collections.min(List.of(taken)))
                    + " exists, and an export never replaces a file. Remove it, or choose another name.");
        }
    }

    void write() {
        try {
            Files.createDirectories(folder);
            for (Map.Entry<String, Content> file : byName.entrySet()) {
                try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(unfinished(file.getKey())))) {
                    file.getValue().writeTo(stream);
                }
            }
            for (String name : byName.keySet()) {
                Files.move(unfinished(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException fault) {
            byName.keySet().forEach(name -> unfinished(name).toFile().delete());
            throw new BadInputException(
                    "The files cannot be written in " + folder
                            + ". Check that it is a folder, may be written to, and has room.",
                    fault);
        }
    }

    private Path unfinished(String name) {
        return folder.resolve("." + name + ".part");
    }
}
