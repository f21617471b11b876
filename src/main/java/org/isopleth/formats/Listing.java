package org.isopleth.formats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.isopleth.samples.BadInputException;
import org.jspecify.annotations.Nullable;

/** The files of a folder or an archive, in the order of their names. */
final class Listing {
    private final Map<String, InputFile> byName = new TreeMap<>();
    private final Map<String, InputFile> byPlainName = new HashMap<>();
    private final Map<String, String> passedOver = new TreeMap<>();

    void add(InputFile file) {
        if (byName.put(file.name(), file) != null) {
            throw new BadInputException(file.name() + " is in its archive twice. Pack the archive again.");
        }
        byPlainName.merge(file.plainName(), file, (first, second) -> first.isNamedGzip() ? second : first);
    }

    /** Notes an entry that is there but will not be opened. The reason continues a sentence after the name. */
    void passOver(String name, String reason) {
        passedOver.put(name, name + " " + reason);
    }

    /** Leaves out a gzipped copy beside its original, which would count a chain twice. */
    List<InputFile> files() {
        return byName.values().stream()
                .filter(file -> !file.isNamedGzip() || file.equals(byPlainName.get(file.plainName())))
                .toList();
    }

    @Nullable
    InputFile get(String plainName) {
        return byPlainName.get(plainName);
    }

    boolean has(String plainName) {
        return byPlainName.containsKey(plainName);
    }

    /** A sentence for each name. */
    Map<String, String> passedOver() {
        return passedOver;
    }

    /** Whether one part of a path is hidden, or is what macOS adds to an archive. */
    static boolean isLitter(String part) {
        return part.startsWith(".") || part.equals("__MACOSX");
    }
}
