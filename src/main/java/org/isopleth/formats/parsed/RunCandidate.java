package org.isopleth.formats.parsed;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.HeapPool;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.sampler.GetDistReader;
import org.isopleth.formats.table.ChainFiles;
import org.isopleth.formats.table.TableLayout;
import org.isopleth.formats.table.TableReader;
import org.isopleth.samples.Run;

/**
 * A run that can be read while its archive, if any, is open.
 *
 * @param root the path that its files start with
 * @param name empty if its files are named alike in every run, and its folder has no name either
 * @param byProducts the plain names of what else the sampler writes, which stand for the run but are not read
 * @param notes warnings about files that seem to belong to it and are left out
 */
public record RunCandidate(
        String id, String root, String name, RunReader reader, Set<String> byProducts, List<String> notes) {
    private static final Set<Format> BARE_CHAINS =
            EnumSet.of(Format.GETDIST, Format.MONTEPYTHON, Format.POLYCHORD, Format.MULTINEST);
    private static final Set<Format> WITH_A_HEADER =
            EnumSet.of(Format.COBAYA, Format.COSMOSIS, Format.ULTRANEST, Format.STAN, Format.BEAST, Format.MRBAYES);

    /** A run that a root such as {@code chains/base} stands for. */
    public static RunCandidate atRoot(String root, RunReader reader) {
        return new RunCandidate(root, root, InputFile.lastPart(root), reader, Set.of(), List.of());
    }

    /** A run that goes by its first file. */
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

    /** Whether nothing shows that a sampler wrote it. */
    public boolean isPlain() {
        return reader.format() == Format.TABLE
                || reader.format() == Format.NUMPY
                || (reader.format() == Format.GETDIST && reader.companions().isEmpty());
    }

    private String title() {
        return name.isEmpty() ? Format.titleOf(reader.format().id()) + " run" : name;
    }

    /** Describes the run without the given start of its id. */
    public FoundRun describe(String idPrefix) {
        List<String> files = files().stream().map(InputFile::onDisk).distinct().toList();
        return new FoundRun(
                id.substring(idPrefix.length()),
                title(),
                reader.format().id(),
                isPlain(),
                reader.chains().size(),
                files);
    }

    public Run read(ReadingCorrections corrections) {
        return read(corrections, HeapBudget.pool());
    }

    public Run read(ReadingCorrections corrections, HeapPool pool) {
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
                : GetDistReader.of(root, reader.chains(), FileListing.of(reader.companions()));
    }
}
