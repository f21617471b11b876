package org.isopleth.formats.sampler;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.RunCandidate;

/**
 * The names of a nested sampler's files, as endings of its root.
 *
 * @param signs those that only this sampler writes
 */
public record NestedFiles(
        Format format,
        String stats,
        Map<NestedReader.Source, List<String>> sources,
        List<String> signs,
        List<String> others) {
    private static final NestedFiles MULTINEST = new NestedFiles(
            Format.MULTINEST,
            "stats.dat",
            Map.of(
                    NestedReader.Source.WEIGHTED, List.of(".txt"),
                    NestedReader.Source.BIRTHS, List.of("dead-birth.txt", "phys_live-birth.txt"),
                    NestedReader.Source.DEAD_POINTS, List.of("ev.dat", "phys_live.points"),
                    NestedReader.Source.EQUAL_WEIGHTS, List.of("post_equal_weights.dat")),
            List.of("post_equal_weights.dat", "phys_live.points"),
            List.of(
                    "post_separate.dat",
                    "post_separate_strict.dat",
                    "live.points",
                    "summary.txt",
                    "resume.dat",
                    "IS.points",
                    "IS.ptprob",
                    "IS.iterinfo",
                    "params.json",
                    "stats.json"));
    private static final NestedFiles POLYCHORD = new NestedFiles(
            Format.POLYCHORD,
            ".stats",
            Map.of(
                    NestedReader.Source.WEIGHTED, List.of(".txt"),
                    NestedReader.Source.BIRTHS, List.of("_dead-birth.txt", "_phys_live-birth.txt"),
                    NestedReader.Source.EQUAL_WEIGHTS, List.of("_equal_weights.txt")),
            List.of("_dead-birth.txt", ".prior_info"),
            List.of("_dead.txt", "_phys_live.txt", "_prior.txt", ".resume", ".maximum"));

    /** A MultiNest root can end in an underscore, and then shares endings with PolyChord, so it is tried first. */
    public static Optional<RunCandidate> recognise(InputFile file, FileListing listing) {
        return MULTINEST
                .runOf(file, listing, MULTINEST::isMarked)
                .or(() -> POLYCHORD.runOf(file, listing, POLYCHORD::isMarked))
                .or(() -> MULTINEST.runOf(
                        file, listing, (root, files) -> !root.endsWith("_") && files.has(root + "dead-birth.txt")));
    }

    private List<String> endings() {
        return Stream.of(
                        sources.values().stream().flatMap(List::stream),
                        Stream.of(stats),
                        signs.stream(),
                        others.stream())
                .flatMap(Function.identity())
                .distinct()
                .sorted(Comparator.comparing(String::length).reversed())
                .toList();
    }

    private Optional<RunCandidate> runOf(InputFile file, FileListing listing, BiPredicate<String, FileListing> isRoot) {
        String name = file.plainName();
        return endings().stream()
                .filter(name::endsWith)
                .map(ending -> name.substring(0, name.length() - ending.length()))
                .filter(root -> isRoot.test(root, listing))
                .flatMap(root -> runAt(root, listing).stream())
                .findFirst();
    }

    private boolean isMarked(String root, FileListing listing) {
        InputFile summary = listing.get(root + stats);
        boolean hasPair = format == Format.MULTINEST
                ? listing.has(root + "ev.dat") && listing.has(root + ".txt")
                : listing.has(root + "_equal_weights.txt")
                        && (listing.has(root + ".txt") || listing.has(root + ".paramnames"));
        return hasPair
                || signs.stream().anyMatch(sign -> listing.has(root + sign))
                || (summary != null
                        && summary.head(1 << 12).replace("\0", "").matches("(?is).*(evidence|log\\(Z\\)).*"));
    }

    private Optional<RunCandidate> runAt(String root, FileListing listing) {
        for (NestedReader.Source source : NestedReader.Source.values()) {
            List<InputFile> files = sources.getOrDefault(source, List.of()).stream()
                    .map(ending -> listing.get(root + ending))
                    .takeWhile(Objects::nonNull)
                    .toList();
            // Without the live points, ev.dat lacks the peak of the posterior and the count that weighs the rest.
            int needed = source == NestedReader.Source.DEAD_POINTS ? 2 : 1;
            if (files.size() >= needed && !files.get(0).head(1 << 12).isBlank()) {
                return Optional.of(candidate(root, source, files, listing));
            }
        }
        return Optional.empty();
    }

    private RunCandidate candidate(
            String root, NestedReader.Source source, List<InputFile> files, FileListing listing) {
        String bare = root.replaceFirst("[-_.]+$", "");
        var reader = new NestedReader(
                format,
                source,
                files.get(0),
                files.size() > 1 ? files.get(1) : null,
                listing.get(root + stats),
                listing.first(root + ".paramnames", bare + ".paramnames", root + "paramnames", root + "params.json"),
                listing.first(root + ".ranges", bare + ".ranges", root + "ranges"));
        String folder = files.get(0).folder();
        String name = InputFile.lastPart(bare);
        Stream<String> clusters = listing.in(folder + "clusters/").stream()
                .map(InputFile::plainName)
                .filter(cluster -> InputFile.lastPart(cluster).matches(Pattern.quote(name) + "_(phys_live_)?\\d+\\D*"));
        RunCandidate run = root.equals(folder) ? RunCandidate.atFile(root, reader) : RunCandidate.atRoot(root, reader);
        return run.named(name.matches("\\d*") ? listing.nameOf(folder) : name)
                .withByProducts(Stream.concat(endings().stream().map(ending -> root + ending), clusters)
                        .toList());
    }
}
