package org.isopleth.paper;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ByteSizes;
import org.isopleth.formats.MatrixFile;
import org.isopleth.latex.Labels;
import org.isopleth.spec.SpecFile;
import org.isopleth.spec.StyleJson;

/**
 * A paper's JSON among uploaded files: loose, in a folder or in a zip. No file outside the upload is opened.
 *
 * @param title the name of its zip, its folder or its file
 * @param folder the path in the upload from which its sources start; it is empty or ends in a slash
 */
public record PaperFile(Paper paper, String title, String folder) {
    public static final int MAX_BYTES = 8 << 20;
    private static final int LONGEST_TITLE = 80;
    private static final int MAX_DEPTH = 2;
    private static final int MAX_CANDIDATES = 50;
    private static final Pattern RUNS = Pattern.compile("\"runs\"\\s*:\\s*\\{");
    private static final Pattern ITEMS = Pattern.compile("\"(figures|tables)\"\\s*:\\s*\\{");

    public static Optional<PaperFile> findIn(Path upload) throws IOException {
        Optional<PaperFile> loose = findBelow(upload, "");
        if (loose.isPresent()) {
            return loose;
        }
        for (Path zip : files(upload, 1, ".zip")) {
            try (FileSystem inside = FileSystems.newFileSystem(zip)) {
                Optional<PaperFile> found = findBelow(inside.getPath("/"), zip.getFileName() + "/");
                if (found.isPresent()) {
                    return found;
                }
            } catch (IOException | ProviderNotFoundException | IllegalArgumentException reportedByTheReaders) {
                continue;
            }
        }
        return Optional.empty();
    }

    /** Returns the path in the upload that a source names. It is only compared with the names there, and never opened. */
    public String pathOf(String source) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part : (folder + source).split("/", -1)) {
            if (part.equals("..") && !parts.isEmpty()) {
                parts.removeLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return String.join("/", parts);
    }

    private static List<Path> files(Path root, int depth, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(root, depth)) {
            return all.filter(file ->
                            file.toString().toLowerCase(Locale.ROOT).endsWith(ending) && Files.isRegularFile(file))
                    .sorted(Comparator.comparing((Path file) -> !file.endsWith(PaperJson.FILE))
                            .thenComparing(Path::getNameCount)
                            .thenComparing(Path::toString))
                    .limit(MAX_CANDIDATES)
                    .toList();
        }
    }

    private static Optional<PaperFile> findBelow(Path root, String prefix) throws IOException {
        for (Path file : files(root, MAX_DEPTH, ".json")) {
            String text = Files.size(file) > MAX_BYTES ? "" : textOf(bytesOf(file));
            if (RUNS.matcher(text).find()
                    && (file.endsWith(PaperJson.FILE) || ITEMS.matcher(text).find())) {
                String path = prefix + root.relativize(file).toString().replace('\\', '/');
                var named = new SpecFile.Named(
                        name -> MatrixFile.parse(beside(root, file, name), name),
                        name -> StyleJson.read(textOf(beside(root, file, name)), name));
                return Optional.of(new PaperFile(
                        PaperJson.read(text, path, named),
                        Labels.shortened(path.replaceFirst("(?is)(?<=.)(\\.zip|\\.json)?(/.*)?$", ""), LONGEST_TITLE),
                        path.substring(0, path.lastIndexOf('/') + 1)));
            }
        }
        return Optional.empty();
    }

    private static byte[] beside(Path root, Path file, String name) {
        try {
            Path other = file.resolveSibling(name).normalize();
            if (!other.startsWith(root) || !Files.isRegularFile(other)) {
                throw new BadInputException(name + " is not among the files. Send it too");
            }
            return bytesOf(other);
        } catch (IOException | InvalidPathException fault) {
            throw new BadInputException(name + " cannot be read", fault);
        }
    }

    /** The size that a zip states may be false, so the reading has its own limit. */
    private static byte[] bytesOf(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadInputException(file.getFileName() + " has over " + ByteSizes.format(MAX_BYTES) + ".");
            }
            return bytes;
        }
    }

    private static String textOf(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8).replaceFirst("^\ufeff", "");
    }
}
