package org.isopleth.formats.io;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Lists files on disk. */
public final class Folders {
    static final String BROKEN = "was not read: it is a broken link, or permission is denied.";
    static final String LEADS_OUT = "was not read: it is a link that leads out of the folder. Copy the file in.";
    static final String NO_FILE = "was not read: it is a pipe or a device.";

    private final Path top;
    private final FileListing listing;
    private int entries;

    private Folders(Path top, FileListing listing) {
        this.top = top;
        this.listing = listing;
    }

    /** Lists all the files below a folder, without following any link that leads out of it. */
    public static FileListing below(Path folder, String name) {
        try {
            var walk = new Folders(folder.toRealPath(), new FileListing(name));
            walk.enter(walk.top, "", 0);
            return walk.listing;
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(nameOf(folder), failure);
        }
    }

    /**
     * Lists the files in the same folder as a path. Links are followed, since the user chose this run directly.
     *
     * @param siblingFiles takes the name of that folder, and returns the relative paths of files in neighbouring
     *     folders to list too; if any exists, the listing is named after the parent folder
     */
    public static FileListing beside(Path path, Function<String, List<String>> siblingFiles) {
        Path folder = path.toAbsolutePath().normalize().getParent();
        if (folder == null) {
            return new FileListing("");
        }
        List<InputFile> siblings = siblingFiles.apply(nameOf(folder)).stream()
                .filter(name -> Files.isRegularFile(folder.resolve(name)))
                .map(name -> fileAt(folder.resolve(name), name))
                .toList();
        var listing = new FileListing(nameOf(siblings.isEmpty() ? folder : folder.resolve("..")));
        siblings.forEach(listing::add);
        try {
            for (Path child : children(folder)) {
                String name = nameOf(child);
                if (Files.isRegularFile(child)) {
                    listing.add(fileAt(child, name));
                } else if (!Files.isDirectory(child)) {
                    listing.skip(name, "was not read: it is a broken link, a pipe or a device.");
                }
            }
        } catch (IOException failure) {
            throw ReaderMessages.unreadable("The folder of " + nameOf(path), failure);
        }
        return listing;
    }

    public static InputFile fileAt(Path path, String name) {
        long length = lengthOf(path);
        return new InputFile(name, name, length, length, () -> Files.newInputStream(path), path);
    }

    /** Returns 0 for a file that cannot be read. The fault is reported when it is opened. */
    private static long lengthOf(Path path) {
        try {
            return Files.size(path);
        } catch (IOException unreadable) {
            return 0;
        }
    }

    public static String nameOf(Path path) {
        Path name = path.toAbsolutePath().normalize().getFileName();
        return name == null ? "/" : name.toString();
    }

    static List<Path> children(Path folder) throws IOException {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            for (Path child : stream) {
                children.add(child);
                InputSizeLimits.checkFileCount(nameOf(folder), children.size());
            }
        } catch (DirectoryIteratorException failure) {
            throw new IOException(failure);
        }
        return children;
    }

    private void enter(Path folder, String prefix, int depth) throws IOException {
        for (Path child : children(folder)) {
            InputSizeLimits.checkFileCount(nameOf(top), ++entries);
            if (!FileListing.isIgnored(nameOf(child))) {
                String name = prefix + nameOf(child);
                try {
                    visit(child, name, depth);
                } catch (IOException failure) {
                    listing.skip(name, BROKEN);
                }
            }
        }
    }

    private void visit(Path path, String name, int depth) throws IOException {
        boolean isLink = Files.isSymbolicLink(path);
        Path real = isLink ? path.toRealPath() : path;
        if (!real.startsWith(top)) {
            listing.skip(name, LEADS_OUT);
        } else if (Files.isRegularFile(real)) {
            listing.add(fileAt(real, name));
        } else if (!Files.isDirectory(real)) {
            listing.skip(name, NO_FILE);
        } else if (depth >= InputSizeLimits.FOLDER_DEPTH) {
            listing.skip(name, "was not read: it lies more than " + InputSizeLimits.FOLDER_DEPTH + " folders deep.");
        } else if (!isLink) { // A linked folder is reached by its own name as well.
            enter(real, name + "/", depth + 1);
        }
    }
}
