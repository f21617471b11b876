package org.isopleth.formats;

import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.formats.io.FileNames;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;

/** The places where the files of a run can be, judged from its id alone. */
final class RunLocation {
    private final String id;
    private final FormatList formats;
    private final Set<String> patterns;

    RunLocation(String id, FormatList formats) {
        this.formats = formats;
        this.id = id;
        patterns = Stream.of(id, id + ".txt")
                .map(name -> new InputFile(name, name, 0, 0, InputStream::nullInputStream, null))
                .map(FileNames::withoutLastNumber)
                .collect(Collectors.toSet());
    }

    String id() {
        return id;
    }

    FormatList formats() {
        return formats;
    }

    /** Returns the run's own folder and any folder beside it that its format uses, each with a slash at its end. */
    List<String> subfolders() {
        String own = id.substring(0, id.lastIndexOf('/') + 1);
        String path = own.isEmpty() ? "" : own.substring(0, own.length() - 1);
        String parent = path.substring(0, path.lastIndexOf('/') + 1);
        Stream<String> siblings =
                formats.siblingFilesOf(InputFile.lastPart(path)).stream().map(file -> parent + file.folderPrefix());
        return Stream.concat(Stream.of(own), siblings).distinct().toList();
    }

    /** Returns the names that an archive could have, if the id leads into one. */
    List<String> archives() {
        return IntStream.range(0, id.length())
                .filter(at -> id.charAt(at) == '/')
                .limit(InputSizeLimits.FOLDER_DEPTH + 1L)
                .mapToObj(at -> id.substring(0, at))
                .toList();
    }

    /** Returns whether the run could be recognised from this file. Its reader finds the rest among the neighbours. */
    boolean mayStartAt(InputFile file) {
        return extendsId(file.name()) || differsOnlyByNumber(file);
    }

    /**
     * Returns whether the name starts with the id. A number is not split, so {@code run10} does not extend
     * {@code run1}.
     */
    boolean extendsId(String name) {
        return name.startsWith(id)
                && (name.length() == id.length()
                        || id.isEmpty()
                        || !Character.isDigit(id.charAt(id.length() - 1))
                        || !Character.isDigit(name.charAt(id.length())));
    }

    /** Returns whether it differs from the id only by a number, as the chains of one run do. */
    boolean differsOnlyByNumber(InputFile file) {
        return patterns.contains(FileNames.withoutLastNumber(file));
    }
}
