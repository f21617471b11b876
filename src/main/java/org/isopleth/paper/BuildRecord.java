package org.isopleth.paper;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.isopleth.core.BadInputException;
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
     */
    public record Output(
            String name,
            String inputs,
            String content,
            String preview,
            List<String> parameters,
            List<String> warnings) {
        /** Leaves out the warnings that end in any of these texts, which are given once for each run. */
        Output withoutWarnings(Set<String> texts) {
            return new Output(
                    name,
                    inputs,
                    content,
                    preview,
                    parameters,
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
            boolean passes,
            String verdict,
            String facts,
            List<PrintedLimits> limits,
            List<String> warnings,
            List<Note> notes) {}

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
                        .flatMap(old -> LimitChange.between(run.name(), old.limits(), run.limits()).stream()))
                .sorted(LimitChange.LARGEST_FIRST)
                .toList();
    }

    /** Returns a sentence for each run that has lost limits since an earlier build. */
    public List<String> lossesSince(BuildRecord earlier) {
        List<String> losses = new ArrayList<>();
        for (RunNumbers run : runs) {
            Set<String> kept =
                    run.limits().stream().map(PrintedLimits::parameter).collect(Collectors.toSet());
            List<String> lost = earlier.run(run.name()).stream()
                    .flatMap(old -> old.limits().stream())
                    .map(PrintedLimits::parameter)
                    .filter(name -> !kept.contains(name))
                    .toList();
            if (!lost.isEmpty()) {
                losses.add(run.name() + " no longer has numbers for " + String.join(", ", lost) + ".");
            }
        }
        return losses;
    }
}
