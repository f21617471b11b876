package org.isopleth.paper;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.NameLists;
import org.isopleth.core.Numbers;
import org.isopleth.revision.LimitChange;
import org.isopleth.revision.PrintedLimits;

/**
 * What one build of a paper made, and from what. The next build remakes only what differs, and compares its numbers with
 * these. It is stored as JSON, so the names of its fields must not change.
 *
 * @param files the figures, the tables and then {@code numbers.tex}
 */
public record BuildRecord(int version, List<Output> files, List<RunNumbers> runs) {
    /** The name of the record in an output folder. */
    public static final String FILE = ".isopleth-build.json";

    static final int VERSION = 1;
    public static final BuildRecord NONE = new BuildRecord(VERSION, List.of(), List.of());

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .build();

    /**
     * One file.
     *
     * @param inputs the hash of all that it depends on
     * @param content the hash of its bytes
     * @param preview the hash of a picture of it for the page; empty if none was made
     * @param parameters those that it shows
     * @param matched the limits that it shows under another name than the run's own
     */
    public record Output(
            String name,
            String inputs,
            String content,
            String preview,
            List<String> parameters,
            List<Matched> matched,
            List<String> warnings) {
        /** Leaves out the warnings that end in any of these texts, which are given once for each run. */
        Output withoutWarnings(Set<String> texts) {
            return new Output(
                    name,
                    inputs,
                    content,
                    preview,
                    parameters,
                    matched,
                    warnings.stream()
                            .filter(warning -> texts.stream().noneMatch(warning::endsWith))
                            .toList());
        }
    }

    /**
     * The numbers of one run.
     *
     * @param fingerprint of its samples; empty if it has none
     * @param verdict in the words of a badge; empty if it has no samples
     * @param facts what was loaded, as in "4 chains, burn-in 30%"
     * @param warnings on the run as a whole
     * @param notes on single parameters
     */
    public record RunNumbers(
            String name,
            String inputs,
            String fingerprint,
            int chains,
            boolean passes,
            String verdict,
            String facts,
            List<PrintedLimits> limits,
            List<String> warnings,
            List<Note> notes) {}

    public record Matched(String run, PrintedLimits limits) {}

    public record Note(String parameter, String text) {}

    public static BuildRecord read(byte[] json) {
        try {
            BuildRecord read = MAPPER.readValue(json, BuildRecord.class);
            if (read == null
                    || read.version != VERSION
                    || !read.files.stream().map(Output::name).allMatch(PaperNames::isFile)) {
                throw new BadInputException(FILE + " is not one that this release of Isopleth writes");
            }
            return read;
        } catch (IOException damaged) {
            throw new BadInputException(FILE + " is damaged", damaged);
        }
    }

    public byte[] json() {
        try {
            return MAPPER.writeValueAsBytes(this);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Returns the JSON compressed, since a server keeps the record of every version. */
    public byte[] packed() {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(json());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    public static BuildRecord unpack(byte[] packed) {
        try (var in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return read(in.readAllBytes());
        } catch (IOException damaged) {
            throw new BadInputException("The record of this build is damaged.", damaged);
        }
    }

    public Optional<Output> file(String name) {
        return files.stream().filter(file -> file.name().equals(name)).findFirst();
    }

    public Optional<RunNumbers> run(String name) {
        return runs.stream().filter(run -> run.name().equals(name)).findFirst();
    }

    /** Returns the names of the runs whose verdict is not a pass. */
    public List<String> unconverged() {
        return runs.stream().filter(run -> !run.passes()).map(RunNumbers::name).toList();
    }

    /** Returns the warnings on whole runs and then those on files. Those on single numbers are in {@code numbers.tex}. */
    public List<String> warnings() {
        return Stream.concat(
                        runs.stream().flatMap(run -> run.warnings().stream().map(text -> run.name() + ": " + text)),
                        files.stream().flatMap(file -> file.warnings().stream().map(text -> file.name() + ": " + text)))
                .toList();
    }

    public List<String> filesChangedSince(BuildRecord earlier) {
        return files.stream()
                .filter(file -> earlier.file(file.name())
                        .filter(old -> old.content().equals(file.content()))
                        .isEmpty())
                .map(Output::name)
                .toList();
    }

    /** Returns the numbers that are printed differently than in an earlier build, with the largest change first. */
    public List<LimitChange> changesSince(BuildRecord earlier) {
        return runs.stream()
                .flatMap(run -> earlier.run(run.name()).stream()
                        .flatMap(old -> LimitChange.between(run.name(), earlier.printed(old), printed(run)).stream()))
                .sorted(LimitChange.LARGEST_FIRST)
                .toList();
    }

    /** Returns a run's own limits, and those under the names that its figures and tables give them. */
    private List<PrintedLimits> printed(RunNumbers run) {
        Map<String, PrintedLimits> byName = new LinkedHashMap<>();
        Stream.concat(
                        run.limits().stream(),
                        files.stream()
                                .flatMap(file -> file.matched().stream())
                                .filter(each -> each.run().equals(run.name()))
                                .map(Matched::limits))
                .forEach(limits -> byName.putIfAbsent(limits.parameter(), limits));
        return List.copyOf(byName.values());
    }

    /** Returns a sentence for each run that has lost chains or parameters since an earlier build. */
    public List<String> lossesSince(BuildRecord earlier) {
        List<String> losses = new ArrayList<>();
        for (RunNumbers run : runs) {
            RunNumbers old = earlier.run(run.name()).orElse(run);
            if (run.chains() < old.chains()) {
                losses.add(run.name() + " has " + Numbers.count(run.chains(), "chain") + ", where it had "
                        + old.chains() + ". Check that no file is missing.");
            }
            List<String> lost = onlyIn(old, run);
            List<String> gained = onlyIn(run, old);
            if (!lost.isEmpty()) {
                losses.add(run.name() + " no longer has macros for " + NameLists.brief(lost) + "."
                        + (gained.isEmpty() ? "" : " It now has " + NameLists.brief(gained) + "."));
            }
        }
        return losses;
    }

    private static List<String> onlyIn(RunNumbers run, RunNumbers other) {
        Set<String> others =
                other.limits().stream().map(PrintedLimits::parameter).collect(Collectors.toSet());
        return run.limits().stream()
                .map(PrintedLimits::parameter)
                .filter(name -> !others.contains(name))
                .toList();
    }
}
