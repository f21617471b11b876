package org.isopleth.spec;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.formats.MatrixFile;
import org.isopleth.formats.TextFiles;

/** Reads a spec from disk: from a JSON file, or from a figure that Isopleth exported. */
public final class SpecFile {
    private static final String TAG = "isopleth-figure:";
    private static final Pattern EMBEDDED = Pattern.compile(TAG + "([\\w-]++)");
    private static final int MAX_BYTES = 64 << 20;
    private static final int MAX_STYLES = 5;

    /** Reads the files that a spec may name. */
    public record Named(Function<String, MatrixFile> matrices, Function<String, HouseStyle> styles) {
        /** Stands where no file may be opened. */
        public static final Named NONE = new Named(
                name -> {
                    throw new BadInputException("the matrix " + name + " must be written out here. Draw the figure with"
                            + " isopleth plot, and use the file that it makes");
                },
                StyleJson.NO_FILES);

        public static Named beside(Path file) {
            return new Named(
                    matrix -> MatrixFile.read(SpecFile.beside(file, matrix)),
                    style -> style(SpecFile.beside(file, style), 1));
        }
    }

    private SpecFile() {}

    /**
     * Returns the text that an export carries. It is plain ASCII in every format, so it can be found again without
     * parsing the image.
     */
    public static String note(FigureSpec spec) {
        return TAG + PackedSpec.pack(spec);
    }

    /** Reads a spec. A matrix or a style that it names is read from the same folder. */
    public static FigureSpec read(Path file) {
        String name = file.toString();
        if (ImageFormat.ofFile(name).isPresent()) {
            return carriedBy(file).orElseThrow(() -> carriesNone(name));
        }
        return SpecJson.parse(
                String.join("\n", TextFiles.lines(file)), name, root -> SpecJson.read(root, Named.beside(file)));
    }

    private static HouseStyle style(Path file, int depth) {
        if (depth > MAX_STYLES) {
            throw new BadInputException(
                    "the styles extend one another in a circle, or more than " + MAX_STYLES + " deep");
        }
        return SpecJson.parse(
                String.join("\n", TextFiles.lines(file)),
                file.toString(),
                root -> StyleJson.read(root, base -> style(beside(file, base), depth + 1)));
    }

    private static Path beside(Path file, String name) {
        try {
            return file.resolveSibling(name);
        } catch (InvalidPathException fault) {
            throw new BadInputException(name + " is not a path", fault);
        }
    }

    /** Returns the spec in a file of any kind, if there is one. No other file is opened. */
    public static Optional<FigureSpec> findIn(Path file) {
        String name = String.valueOf(file.getFileName());
        if (ImageFormat.ofFile(name).isPresent()) {
            return carriedBy(file);
        }
        if (name.toLowerCase(Locale.ROOT).endsWith(".json")) {
            String start = start(file);
            if (start.contains("\"datasets\"") && start.contains("\"version\"")) {
                return Optional.of(SpecJson.read(String.join("\n", TextFiles.lines(file)), name));
            }
        }
        return Optional.empty();
    }

    public static BadInputException carriesNone(String name) {
        return new BadInputException(name
                + " carries no figure spec. A file has a spec only as Isopleth wrote it. Another program"
                + " may have saved this file since.");
    }

    private static Optional<FigureSpec> carriedBy(Path file) {
        Matcher carried = EMBEDDED.matcher(start(file));
        return carried.find()
                ? Optional.of(PackedSpec.unpack(carried.group(1), String.valueOf(file.getFileName())))
                : Optional.empty();
    }

    private static String start(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MAX_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException fault) {
            throw new BadInputException(file.getFileName() + " is missing, or cannot be read", fault);
        }
    }
}
