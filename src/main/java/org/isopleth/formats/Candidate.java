package org.isopleth.formats;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Run;

/**
 * A run that can be read while its archive, if any, is open.
 *
 * @param root the path that its files start with
 * @param name empty if its files are named alike in every run, and its folder has no name either
 * @param byProducts the plain names of what else the sampler writes, which stand for the run but are not read
 * @param notes warnings about files that seem to belong to it and are left out
 */
record Candidate(String id, String root, String name, RunReader reader, Set<String> byProducts, List<String> notes) {
    private static final Set<Format> BARE_CHAINS =
            EnumSet.of(Format.GETDIST, Format.MONTEPYTHON, Format.POLYCHORD, Format.MULTINEST);
    private static final Set<Format> WITH_A_HEADER =
            EnumSet.of(Format.COBAYA, Format.COSMOSIS, Format.ULTRANEST, Format.STAN, Format.BEAST, Format.MRBAYES);

    /** A run that a root such as {@code chains/base} stands for. */
    static Candidate atRoot(String root, RunReader reader) {
        return new Candidate(root, root, InputFile.lastPart(root), reader, Set.of(), List.of());
    }

    /** A run that goes by its first file. */
    static Candidate atFile(String root, RunReader reader) {
        return atRoot(root, reader).withId(reader.chains().get(0).name());
    }

    Candidate withId(String newId) {
        return new Candidate(newId, root, name, reader, byProducts, notes);
    }

    Candidate named(String newName) {
        return new Candidate(id, root, newName, reader, byProducts, notes);
    }

    Candidate withByProducts(Collection<String> plainNames) {
        return new Candidate(id, root, name, reader, Set.copyOf(plainNames), notes);
    }

    Candidate withNotes(List<String> more) {
        return new Candidate(
                id,
                root,
                name,
                reader,
                byProducts,
                Stream.concat(notes.stream(), more.stream()).toList());
    }

    List<InputFile> files() {
        return Stream.concat(reader.chains().stream(), reader.companions().stream())
                .toList();
    }

    boolean uses(String file) {
        return byProducts.contains(file)
                || files().stream()
                        .anyMatch(used ->
                                used.name().equals(file) || used.plainName().equals(file));
    }

    /** Whether nothing shows that a sampler wrote it. */
    boolean isPlain() {
        return reader.format() == Format.TABLE
                || reader.format() == Format.NUMPY
                || (reader.format() == Format.GETDIST && reader.companions().isEmpty());
    }

    private String title() {
        return name.isEmpty() ? Format.titleOf(reader.format().id()) + " run" : name;
    }

    /** Describes the run without the given start of its id. */
    FoundRun describe(String idPrefix) {
        List<String> files = files().stream().map(InputFile::onDisk).distinct().toList();
        return new FoundRun(
                id.substring(idPrefix.length()),
                title(),
                reader.format().id(),
                isPlain(),
                reader.chains().size(),
                files);
    }

    Run read(Corrections corrections) {
        return read(corrections, HeapBudget.pool());
    }

    Run read(Corrections corrections, HeapPool pool) {
        RunReader chosen = corrections.format().map(this::readerOf).orElse(reader);
        return HeapBudget.spend(pool, ChainFiles.describe(reader.chains()), budget -> {
            List<String> warnings = new ArrayList<>(notes);
            Run run = chosen.read(corrections, budget, warnings).toRun(title(), formats(), corrections, warnings);
            budget.refuseIfTooLong(run.samples().rows());
            return run;
        });
    }

    /** Those that its files could be taken for, its own first. */
    private List<Format> formats() {
        Set<Format> formats = new LinkedHashSet<>(List.of(reader.format()));
        boolean isBare = BARE_CHAINS.contains(reader.format())
                || (reader.format() == Format.TABLE
                        && TableLayout.isBareChain(reader.chains().get(0)));
        if (isBare) {
            formats.add(Format.GETDIST);
        }
        if (isBare || WITH_A_HEADER.contains(reader.format())) {
            formats.add(Format.TABLE);
        }
        return formats.size() == 1 ? List.of() : List.copyOf(formats);
    }

    private RunReader readerOf(Format format) {
        if (format == reader.format()) {
            return reader;
        }
        if (!formats().contains(format)) {
            throw new BadInputException(id + " cannot be read with format=" + format.id() + ". "
                    + (formats().isEmpty()
                            ? "Its content leaves no choice, so clear that setting."
                            : "The choices are "
                                    + formats().stream().map(Format::id).collect(Collectors.joining(", ")) + "."));
        }
        return format == Format.TABLE
                ? new TableReader(reader.chains())
                : GetDistReader.of(root, reader.chains(), Listing.of(reader.companions()));
    }
}
