package org.isopleth.formats.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.isopleth.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** The files of a folder or an archive, in the order of their names. */
public final class FileListing {
    private final Map<String, InputFile> byName = new LinkedHashMap<>();
    private final Map<String, InputFile> byPlainName = new HashMap<>();
    private final Map<String, String> skipped = new TreeMap<>();

    private final Map<String, List<InputFile>> byFolder = new HashMap<>();
    private final String topName;

    /**
     * Makes an empty listing.
     *
     * @param topName the name of the folder that holds the files; empty if it means nothing to the user
     */
    FileListing(String topName) {
        this.topName = topName;
    }

    public static FileListing of(List<InputFile> files) {
        var listing = new FileListing("");
        files.forEach(listing::add);
        return listing;
    }

    void add(InputFile file) {
        if (byName.put(file.name(), file) != null) {
            throw new BadInputException(file.name() + " is in its archive twice. Pack the archive again.");
        }
        byFolder.computeIfAbsent(file.folder(), folder -> new ArrayList<>()).add(file);
        byPlainName.merge(file.plainName(), file, FileListing::preferred);
    }

    /** Returns the file that is not packed, or else the one whose kind of packing is listed first. */
    private static InputFile preferred(InputFile first, InputFile second) {
        return first.isNamedPacked() && packingRank(second) <= packingRank(first) ? second : first;
    }

    private static int packingRank(InputFile file) {
        return Compression.ofName(file.name()).map(Compression::ordinal).orElse(-1);
    }

    /** Notes an entry that is there but will not be opened. The reason continues a sentence after the name. */
    public void skip(String name, String reason) {
        skipped.put(name, name + " " + reason);
    }

    public List<InputFile> files() {
        return inStoredOrder().stream()
                .sorted(Comparator.comparing(InputFile::name))
                .toList();
    }

    public List<InputFile> inStoredOrder() {
        return byName.values().stream().filter(this::isOriginal).toList();
    }

    /** Returns false for a packed copy beside its original, which would count a chain twice. */
    private boolean isOriginal(InputFile file) {
        return !file.isNamedPacked() || file.equals(byPlainName.get(file.plainName()));
    }

    /** Returns the files of one folder, whose name ends in a slash. */
    public List<InputFile> in(String folder) {
        return byFolder.getOrDefault(folder, List.of()).stream()
                .filter(this::isOriginal)
                .toList();
    }

    /** Returns the files in the same folder as a file that pass the test, in the order of their numbers. */
    public List<InputFile> beside(InputFile file, Predicate<InputFile> passes) {
        return in(file.folder()).stream()
                .filter(passes)
                .sorted(FileNames.IN_ORDER)
                .toList();
    }

    /** Returns a name for the run in a folder, for formats whose files have the same names in every run. */
    public String nameOf(String folder) {
        return folder.isEmpty()
                ? topName
                : InputFile.lastPart(folder.substring(0, folder.length() - 1))
                        .replaceFirst("(?i)\\.(zip|tgz|tbz2?|txz|tzst|tar(\\.(gz|bz2|xz|zst))?)$", "");
    }

    @Nullable
    public InputFile first(String... plainNames) {
        return Arrays.stream(plainNames)
                .filter(this::has)
                .findFirst()
                .map(this::get)
                .orElse(null);
    }

    @Nullable
    public InputFile get(String plainName) {
        return byPlainName.get(plainName);
    }

    public boolean has(String plainName) {
        return byPlainName.containsKey(plainName);
    }

    /** Returns the reason for skipping each entry, as a sentence, by the entry's name. */
    public Map<String, String> skipped() {
        return skipped;
    }

    /**
     * Returns whether one part of a path is hidden, or is what macOS adds to an archive. MultiNest's root can be empty.
     */
    static boolean isIgnored(String part) {
        return (part.startsWith(".") && !part.equals(".txt")) || part.equals("__MACOSX");
    }
}
