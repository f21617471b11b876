package org.isopleth.formats.parsed;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.isopleth.formats.io.InputFile;

/**
 * A run that has been recognised. It can be read while its archive, if any, is open.
 *
 * @param root the path that its files start with
 * @param name empty if its files are named alike in every run, and its folder has no name either
 * @param byProducts the plain names of what else the sampler writes, which stand for the run but are not read
 * @param notes warnings about files that seem to belong to it and are left out
 */
public record RunCandidate(
        String id, String root, String name, RunReader reader, Set<String> byProducts, List<String> notes) {
    /** Returns a run whose id is a root such as {@code chains/base}. */
    public static RunCandidate atRoot(String root, RunReader reader) {
        return new RunCandidate(root, root, InputFile.lastPart(root), reader, Set.of(), List.of());
    }

    /** Returns a run whose id is the name of its first file. */
    public static RunCandidate atFile(String root, RunReader reader) {
        return atRoot(root, reader).withId(reader.chains().get(0).name());
    }

    public RunCandidate withId(String newId) {
        return new RunCandidate(newId, root, name, reader, byProducts, notes);
    }

    public RunCandidate named(String newName) {
        return new RunCandidate(id, root, newName, reader, byProducts, notes);
    }

    public RunCandidate withByProducts(Collection<String> plainNames) {
        return new RunCandidate(id, root, name, reader, Set.copyOf(plainNames), notes);
    }

    public RunCandidate withNotes(List<String> more) {
        return new RunCandidate(
                id,
                root,
                name,
                reader,
                byProducts,
                Stream.concat(notes.stream(), more.stream()).toList());
    }

    public List<InputFile> files() {
        return Stream.concat(reader.chains().stream(), reader.companions().stream())
                .toList();
    }

    public boolean uses(String file) {
        return byProducts.contains(file)
                || files().stream()
                        .anyMatch(used ->
                                used.name().equals(file) || used.plainName().equals(file));
    }

    /** Returns whether nothing shows that a sampler wrote it. */
    public boolean isPlain() {
        return reader.isPlain();
    }

    /** Returns its name, or a name made from its format if it has none. */
    public String title() {
        return name.isEmpty() ? reader.format().title() + " run" : name;
    }
}
