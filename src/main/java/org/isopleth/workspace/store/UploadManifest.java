package org.isopleth.workspace.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.isopleth.core.Numbers;

/**
 * What the database says that an upload's folder holds.
 *
 * @param bytes the size of all its files
 * @param files empty if an earlier release stored the upload, and its checksums have not yet been recorded
 */
public record UploadManifest(String id, long bytes, List<FileChecksum> files) {
    /** File managers write and rewrite these in any folder that they show, and no reader uses them. */
    private static final Pattern OF_FILE_MANAGER =
            Pattern.compile("(?s)(.*/)?(\\.DS_Store|\\._[^/]*|\\.directory|Thumbs\\.db|desktop\\.ini)");

    /** Returns a phrase for each way in which the folder differs from this, such as a file that is missing. */
    public List<String> damageIn(Path folder) {

        try {
            Map<String, Path> found = filesIn(folder);
            if (files.isEmpty()) {
                return wrongTotal(found);
            }
            List<String> damage = new ArrayList<>();
            for (FileChecksum file : files) {
                Path path = found.remove(file.name());
                if (isContent(file.name())) {
                    damage.addAll(path != null ? damageOf(file, path) : List.of(pathOf(file.name()) + " is missing"));
                }
            }
            // One more chain, or a file of ranges, would change the results too.
            found.keySet().stream()
                    .filter(UploadManifest::isContent)
                    .forEach(name -> damage.add(pathOf(name) + " was not part of the upload"));
            return damage;
        } catch (IOException failure) {
            return List.of(pathOf("") + " cannot be read: " + failure);
        }
    }

    private List<String> damageOf(FileChecksum file, Path path) throws IOException {
        long size = Files.size(path);
        if (size != file.bytes()) {
            return List.of(wrongSize(file.name(), size, file.bytes()));
        }
        return !FileChecksum.of(file.name(), path).equals(file)
                ? List.of(pathOf(file.name()) + " fails its checksum")
                : List.of();
    }

    private List<String> wrongTotal(Map<String, Path> found) throws IOException {
        long all = 0;
        long content = 0;
        for (Map.Entry<String, Path> file : found.entrySet()) {
            long size = Files.size(file.getValue());
            all += size;
            content += isContent(file.getKey()) ? size : 0;
        }
        return content <= bytes && bytes <= all ? List.of() : List.of(wrongSize("", content, bytes));
    }

    private String wrongSize(String name, long size, long expected) {
        return pathOf(name) + " has " + Numbers.count(size, "byte") + ", but had " + Numbers.count(expected, "byte")
                + " when it was stored";
    }

    private String pathOf(String name) {
        return UploadFolders.UPLOADS + "/" + id + "/" + name;
    }

    private static boolean isContent(String name) {
        return !OF_FILE_MANAGER.matcher(name).matches();
    }

    /** Returns the files below a folder, by their names in it. */
    static Map<String, Path> filesIn(Path folder) throws IOException {
        Map<String, Path> names = new TreeMap<>();
        for (Path path : Files.exists(folder) ? UploadFolders.below(folder) : List.<Path>of()) {
            if (Files.isRegularFile(path)) {
                names.put(FileChecksum.nameOf(folder, path), path);
            }
        }
        return names;
    }
}
