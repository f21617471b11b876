package org.isopleth.formats.sampler;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.RunCandidate;
import org.jspecify.annotations.Nullable;

/**
 * The names of a nested sampler's files, as endings of its root.
 *
 * @param signatures the endings of the files that only this sampler writes
 */
record NestedFiles(
        Format format,
        Columns columns,
        String stats,
        Map<NestedReader.Source, List<String>> sources,
        List<String> signatures,
        List<String> others) {
    /** The two arrangements of columns in files of dead points and of equally weighted samples. */
    enum Columns {
        POLYCHORD,
        MULTINEST
    }

    private List<String> endings() {
        return Stream.of(
                        sources.values().stream().flatMap(List::stream),
                        Stream.of(stats),
                        signatures.stream(),
                        others.stream())
                .flatMap(Function.identity())
                .distinct()
                .sorted(Comparator.comparing(String::length).reversed())
                .toList();
    }

    /** Returns the run that the file belongs to, if its name is an ending after a root that passes the test. */
    Optional<RunCandidate> runOf(InputFile file, FileListing listing, Predicate<String> isRoot) {
        String name = file.plainName();
        return endings().stream()
                .filter(name::endsWith)
                .map(ending -> name.substring(0, name.length() - ending.length()))
                .filter(isRoot)
                .flatMap(root -> runAt(root, listing).stream())
                .findFirst();
    }

    /** Returns whether the root has a file that only this sampler writes, or statistics that give an evidence. */
    boolean hasSignatureFile(String root, FileListing listing) {
        InputFile summary = listing.get(root + stats);
        return signatures.stream().anyMatch(ending -> listing.has(root + ending))
                || (summary != null
                        && summary.head(1 << 12).replace("\0", "").matches("(?is).*(evidence|log\\(Z\\)).*"));
    }

    private Optional<RunCandidate> runAt(String root, FileListing listing) {
        return best(root, listing, NestedReader.Source.values()).map(files -> candidate(root, files, listing));
    }

    /** Returns the files of the first of these sources that the root has. */
    private Optional<NestedReader.PointFiles> best(String root, FileListing listing, NestedReader.Source... wanted) {
        for (NestedReader.Source source : wanted) {
            List<InputFile> files = sources.getOrDefault(source, List.of()).stream()
                    .map(ending -> listing.get(root + ending))
                    .takeWhile(Objects::nonNull)
                    .toList();
            // Without the live points, ev.dat lacks the peak of the posterior and the count that weighs the rest.
            int needed = source == NestedReader.Source.DEAD_POINTS ? 2 : 1;
            if (files.size() >= needed && !files.get(0).head(1 << 12).isBlank()) {
                return Optional.of(
                        new NestedReader.PointFiles(source, files.get(0), files.size() > 1 ? files.get(1) : null));
            }
        }
        return Optional.empty();
    }

    private RunCandidate candidate(String root, NestedReader.PointFiles files, FileListing listing) {
        String bare = root.replaceFirst("[-_.]+$", "");
        String folder = files.points().folder();
        var reader = new NestedReader(
                format,
                columns,
                files,
                best(root, listing, NestedReader.Source.BIRTHS, NestedReader.Source.DEAD_POINTS)
                        .orElse(null),
                listing.get(root + ".prior_info"),
                listing.get(root + stats),
                listing.first(root + ".paramnames", bare + ".paramnames", root + "paramnames", root + "params.json"),
                listing.first(root + ".ranges", bare + ".ranges", root + "ranges"),
                logParamAbove(folder, listing));
        String name = InputFile.lastPart(bare);
        Stream<String> clusters = listing.in(folder + "clusters/").stream()
                .map(InputFile::plainName)
                .filter(cluster -> InputFile.lastPart(cluster).matches(Pattern.quote(name) + "_(phys_live_)?\\d+\\D*"));
        RunCandidate run = root.equals(folder) ? RunCandidate.atFile(root, reader) : RunCandidate.atRoot(root, reader);
        return run.named(name.matches("\\d*") ? listing.nameOf(folder) : name)
                .withByProducts(Stream.concat(endings().stream().map(ending -> root + ending), clusters)
                        .toList());
    }

    /** MontePython keeps a nested sampler's own files in a folder below its {@code log.param}. */
    private static @Nullable InputFile logParamAbove(String folder, FileListing listing) {
        String above = folder.replaceFirst("(^|/)(NS|PC)/$", "$1");
        return listing.first(folder + "../" + LogParam.FILE, above + LogParam.FILE);
    }
}
