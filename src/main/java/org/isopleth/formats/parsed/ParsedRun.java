package org.isopleth.formats.parsed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.DeadPoints;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Objection;
import org.isopleth.samples.PointwiseColumns;
import org.isopleth.samples.PosteriorConvention;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.isopleth.samples.StatedPriors;
import org.jspecify.annotations.Nullable;

/**
 * The columns and facts that a reader found, before the user's corrections. The reader sets whatever its format knows.
 */
public final class ParsedRun {
    private static final int FIRST_VALUES = 5;

    private final Format format;
    private final List<InputFile> files;
    private final List<ParsedColumn> columns;
    private final int[] chainLengths;
    private final ReadingRemarks remarks = new ReadingRemarks();
    private Optional<SamplerKind> sampler = Optional.empty();
    private Map<String, Double> fixed = Map.of();
    private Map<String, List<String>> renamesOfFixed = Map.of();
    private Run.StoredBurnIn burnIn = Run.StoredBurnIn.NONE;
    private Optional<Run.StoredMinimum> minimum = Optional.empty();
    private final List<Evidence> evidences = new ArrayList<>();
    private Optional<DeadPoints> deadPoints = Optional.empty();
    private double deadPointOffset;
    private boolean hasAllDeadPoints;
    private boolean hasStatedRoles;
    private boolean separatesWalkers;
    private double temperature = 1;
    private StatedPriors priors = StatedPriors.NONE;
    private PosteriorConvention convention = PosteriorConvention.AUTO;
    private long warmUpRows;
    private OptionalInt maxTreeDepth = OptionalInt.empty();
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

    /**
     * Sets dead points that are apart from the rows. Without them, the rows of a nested run are tried as its dead points.
     *
     * @param offset what must be added to the ln L of a row to give that of a dead point
     */
    public ParsedRun deadPoints(DeadPoints points, double offset) {
        deadPoints = Optional.of(points);
        deadPointOffset = offset;
        return this;
    }

    /** Says whether the rows are known to start with the first dead point, however small its weight. */
    public ParsedRun hasAllDeadPoints(boolean known) {
        hasAllDeadPoints = known;
        return this;
    }

    /** Says that no column's role is to be guessed from how its values behave. */
    public ParsedRun hasStatedRoles() {
        hasStatedRoles = true;
        return this;
    }

    /** Says that one chain which is really walkers that take turns is to be read so, without asking. */
    public ParsedRun separatesWalkers() {
        separatesWalkers = true;
        return this;
    }

    public ParsedRun priors(StatedPriors stated) {
        priors = stated;
        return this;
    }

    public ParsedRun warmUp(long rowsLeftOut) {
        warmUpRows = rowsLeftOut;
        return this;
    }

    /** Sets the greatest tree depth that the sampler allowed. Anything but a positive whole number is ignored. */
    public ParsedRun maxTreeDepth(double depth) {
        maxTreeDepth = depth >= 1 && depth % 1 == 0 ? OptionalInt.of((int) depth) : OptionalInt.empty();
        return this;
    }

    public ParsedRun note(String fact) {
        remarks.notes.add(fact);
        return this;
    }

    /** Records a way in which this reading differs from that of the first release, as a sentence for the user. */
    public ParsedRun revised(String change) {
        remarks.revisions.add(change);
        return this;
    }

    /** Says that the rows are no sample of the posterior. The reason is one or more sentences that name the file. */
    public ParsedRun noPosterior(String reason) {
        remarks.noPosterior(reason);
        return this;
    }

    /** Asks how the files are to be read. Until the user answers, they are read in the first of the ways. */
    public ParsedRun ask(Objection question) {
        remarks.ask(question);
        return this;
    }

    /** Says that the rows sample the posterior to the power 1/T, and that their −ln P is divided by T. */
    public ParsedRun temperature(double value) {
        temperature = value;
        return this;
    }

    public ParsedRun convention(PosteriorConvention stated) {
        convention = stated;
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
    public Run toRun(String name, List<Format> formats, ReadingCorrections given, List<String> warnings) {
        ReadingCorrections corrections = separatesWalkers ? withWalkers(given, warnings) : given;
        if (corrections.transposed().orElse(false) && transposed.isEmpty()) {
            throw new BadInputException(
                    ReaderMessages.describe(files)
                            + " cannot be transposed: only a matrix in a NumPy or HDF5 file can. Save it with a row for each sample.");
        }
        if (corrections.part().isPresent() && parts.isEmpty()) {
            warnings.add(
                    ReaderMessages.describe(files) + " has no parts to choose from, so the setting part does nothing.");
        }
        String source = ReaderMessages.describe(files);
        var assembler = new RunAssembler(source, columns, corrections, warnings);
        List<List<Double>> firstValues = assembler.columns().stream()
                .map(column -> Arrays.stream(column.values())
                        .limit(FIRST_VALUES)
                        .boxed()
                        .toList())
                .toList();
        boolean hasOnlyNames = sampler.isEmpty()
                && !hasStatedRoles
                && (format.origin() == Format.Origin.GENERIC || format.rowLayout() == Format.RowLayout.OTHER);
        ChainRows chains = assembler.arrange(chainLengths, hasOnlyNames, remarks);
        boolean mayHaveBurnIn = corrections.sampler().or(() -> sampler).orElse(SamplerKind.MCMC) == SamplerKind.MCMC;
        List<ParsedColumn> settled = assembler.columns();
        SamplerInference.Result inferred = new SamplerInference(source, settled, corrections, remarks, warnings)
                .apply(assembler.samples(chains, mayHaveBurnIn), sampler);
        Samples samples = new DeadPointFinder(
                        settled, inferred.samples(), evidences.stream().findFirst(), hasAllDeadPoints, remarks)
                .attach(deadPoints, deadPointOffset);
        remarks.noteBookkeeping(settled);
        if (hasOnlyNames) {
            remarks.hintAtWeights(source, settled, corrections);
        }
        if (sampler.isEmpty()) {
            remarks.objectToWorkingFile(files.get(0));
        }
        remarks.hintAtCooling(temperature);
        boolean isFileEach = files.size() == chainLengths.length
                && assembler.all(ColumnRole.CHAIN).isEmpty()
                && corrections.chainCount().isEmpty();
        var records = new TrajectoryColumns(settled);
        var provenance = new Provenance(
                IntStream.range(0, files.size())
                        .filter(index -> !isFileEach || chains.hasChain(index))
                        .mapToObj(index -> files.get(index).name())
                        .toList(),
                IntStream.range(0, settled.size())
                        .filter(index ->
                                !PointwiseColumns.isFromGroup(settled.get(index).parameter()))
                        .mapToObj(index -> new Provenance.Column(
                                settled.get(index).name(), settled.get(index).role(), firstValues.get(index)))
                        .toList(),
                List.copyOf(evidences),
                records.divergences(),
                records.trajectories(maxTreeDepth),
                warmUpRows,
                List.copyOf(remarks.notes),
                List.copyOf(remarks.revisions),
                remarks.objection(corrections, warnings),
                List.copyOf(remarks.hints),
                temperature,
                priors,
                convention,
                new Provenance.Choices(formats.stream().map(Format::id).toList(), parts, transposed));
        Run.StoredBurnIn stored = inferred.hasNoBurnIn() ? Run.StoredBurnIn.REMOVED : burnIn(corrections, chains);
        return new Run(name, format.id(), samples, fixed, stored, warnings, renamesOfFixed, minimum, provenance);
    }

    private ReadingCorrections withWalkers(ReadingCorrections given, List<String> warnings) {
        if (chainLengths.length > 1
                || sampler.isPresent()
                || given.sampler().orElse(SamplerKind.MCMC) != SamplerKind.MCMC
                || given.chainCount().isPresent()
                || columns.stream()
                        .map(column -> given.applyTo(column.name(), column.role()))
                        .anyMatch(role -> role == ColumnRole.CHAIN || role.isWeight())) {
            return given;
        }
        List<double[]> parameters = columns.stream()
                .filter(column -> column.role() == ColumnRole.PARAMETER)
                .map(ParsedColumn::values)
                .toList();
        double[] weights = new double[chainLengths[0]];
        Arrays.fill(weights, 1);
        OptionalInt walkers = new RowOrder(parameters, List.of(), weights, new int[] {0, weights.length})
                .recurringPoints()
                .interleavedWalkers();
        if (walkers.isEmpty()) {
            return given;
        }
        warnings.add(ReaderMessages.describe(files) + ": the rows were read as " + walkers.getAsInt()
                + " walkers that take turns, since each row is like the one that many rows before it. A burn-in counts for each walker. If they are one chain, "
                + ReaderMessages.howToCorrect("chains=1"));
        warnings.add(EnsembleSamplers.DEPENDENT_WALKERS);
        return given.with(ReadingCorrections.WALKERS, String.valueOf(walkers.getAsInt()));
    }

    /** Returns what the files say of burn-in, for the chains that are left, unless the user says otherwise. */
    private Run.StoredBurnIn burnIn(ReadingCorrections corrections, ChainRows chains) {
        Optional<Run.BurnInAdvice> advice = burnIn.advice()
                .map(given -> new Run.BurnInAdvice(
                        given.amount(),
                        IntStream.range(0, given.leastRows().size())
                                .filter(chains::hasChain)
                                .mapToObj(given.leastRows()::get)
                                .toList(),
                        given.reason()));
        return new Run.StoredBurnIn(corrections.burnInRemoved().orElse(burnIn.removed()), burnIn.ignoreRows(), advice);
    }
}
