package org.isopleth.formats.parsed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Objection;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.jspecify.annotations.Nullable;

/**
 * The columns and facts that a reader found, before the user's corrections. The reader sets whatever its format knows.
 */
public final class ParsedRun {
    private static final int FIRST_VALUES = 3;

    private final Format format;
    private final List<InputFile> files;
    private final List<ParsedColumn> columns;
    private final int[] chainLengths;
    private final List<String> notes = new ArrayList<>();
    private Optional<SamplerKind> sampler = Optional.empty();
    private Map<String, Double> fixed = Map.of();
    private Map<String, List<String>> renamesOfFixed = Map.of();
    private Run.StoredBurnIn burnIn = Run.StoredBurnIn.NONE;
    private Optional<Run.StoredMinimum> minimum = Optional.empty();
    private final List<Evidence> evidences = new ArrayList<>();
    private final List<String> revisions = new ArrayList<>();
    private Optional<String> whyNoPosterior = Optional.empty();
    private long warmUpRows;
    private List<String> parts = List.of();
    private Optional<Boolean> transposed = Optional.empty();

    /**
     * Makes a run from its columns.
     *
     * @param files the files that held the rows
     */
    public ParsedRun(Format format, List<InputFile> files, List<ParsedColumn> columns, int... chainLengths) {
        this.format = format;
        this.files = files;
        this.columns = columns;
        this.chainLengths = chainLengths;
    }

    /** Sets the kind of sampler. If it is not set, the order of the rows decides. */
    public ParsedRun sampler(@Nullable SamplerKind kind) {
        sampler = Optional.ofNullable(kind);
        return this;
    }

    public ParsedRun fixed(Map<String, Double> values, Map<String, List<String>> renames) {
        fixed = values;
        renamesOfFixed = renames;
        return this;
    }

    public ParsedRun burnIn(Run.StoredBurnIn stored) {
        burnIn = stored;
        return this;
    }

    public ParsedRun minimum(Optional<Run.StoredMinimum> stored) {
        minimum = stored;
        return this;
    }

    /** Adds an estimate of the evidence. The first one that is added is the main one. */
    public ParsedRun evidence(Optional<Evidence> found) {
        found.ifPresent(evidences::add);
        return this;
    }

    public ParsedRun warmUp(long rowsLeftOut) {
        warmUpRows = rowsLeftOut;
        return this;
    }

    public ParsedRun note(String fact) {
        notes.add(fact);
        return this;
    }

    /** Records a way in which this reading differs from that of the first release, as a sentence for the user. */
    public ParsedRun revised(String change) {
        revisions.add(change);
        return this;
    }

    /** Says that the rows are no sample of the posterior. The reason is one or more sentences that name the file. */
    public ParsedRun noPosterior(String reason) {
        whyNoPosterior = Optional.of(reason);
        return this;
    }

    public ParsedRun parts(String inUse, List<String> all) {
        parts = Stream.concat(Stream.of(inUse), all.stream()).distinct().toList();
        return this;
    }

    public ParsedRun transposed(boolean samplesAreColumns) {
        transposed = Optional.of(samplesAreColumns);
        return this;
    }

    /** Applies the corrections and returns the finished run. The columns are reused, so call this only once. */
    public Run toRun(String name, List<Format> formats, ReadingCorrections corrections, List<String> warnings) {
        if (corrections.transposed().orElse(false) && transposed.isEmpty()) {
            throw new BadInputException(
                    ReaderMessages.describe(files)
                            + " cannot be transposed: only a matrix in a NumPy or HDF5 file can. Save it with a row for each sample.");
        }
        if (corrections.part().isPresent() && parts.isEmpty()) {
            warnings.add(
                    ReaderMessages.describe(files) + " has no parts to choose from, so the setting part does nothing.");
        }
        var assembler = new RunAssembler(ReaderMessages.describe(files), columns, corrections, warnings);
        List<Provenance.Column> understood = assembler.columns().stream()
                .map(column -> new Provenance.Column(
                        column.name(),
                        column.role(),
                        Arrays.stream(column.values())
                                .limit(FIRST_VALUES)
                                .boxed()
                                .toList()))
                .toList();
        Samples samples = assembler.samples(chainLengths, corrections.sampler().or(() -> sampler));
        var provenance = new Provenance(
                files.stream().map(InputFile::name).toList(),
                understood,
                List.copyOf(evidences),
                assembler.divergences(),
                warmUpRows,
                List.copyOf(notes),
                List.copyOf(revisions),
                objection(corrections, warnings),
                new Provenance.Choices(formats.stream().map(Format::id).toList(), parts, transposed));
        return new Run(name, format.id(), samples, fixed, burnIn, warnings, renamesOfFixed, minimum, provenance);
    }

    /** Returns the objection to rows that are no posterior sample. Once the user has named their kind, it is a warning. */
    private Optional<Objection> objection(ReadingCorrections corrections, List<String> warnings) {
        if (corrections.sampler().isPresent()) {
            whyNoPosterior.ifPresent(warnings::add);
            return Optional.empty();
        }
        var anyway = new Objection.Answer(
                "To look at these rows anyway", ReadingCorrections.SAMPLER, SamplerKind.UNCORRELATED.id());
        return whyNoPosterior.map(reason -> new Objection(reason, List.of(anyway)));
    }
}
