package org.isopleth.formats.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.PartChoice;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RoleGuesser;
import org.isopleth.samples.ColumnRole;

/** Finds the samples among arrays, by their names and shapes, and says what it took them for. */
public record ArrayGuesser(
        Format format, InputFile file, NamedArrays arrays, ReadingCorrections corrections, List<String> warnings) {
    /** The part that takes each array as a variable of its own. */
    static final String EACH = "every-array";

    /** A matrix this wide, and ten times as wide as it is long, has a sample in each column. */
    private static final int WIDE = 100;

    public ParsedRun parsed() {
        return parsed(List.of());
    }

    /** Reads each array as a variable, for a file whose form shows that none of them is a matrix of all the samples. */
    public ParsedRun parsedAsVariables() {
        return parsedAt(EACH);
    }

    /** Reads the part that the user chose, or else the most likely. The file's other parts are offered after these. */
    ParsedRun parsed(List<String> elsewhere) {
        List<String> found = parts();
        if (found.isEmpty()) {
            throw noSamples();
        }
        List<String> parts = Stream.concat(
                        found.stream().sorted(Comparator.comparing(PartNames::isUnlikely)), elsewhere.stream())
                .toList();
        boolean isKnown = corrections.part().isEmpty()
                && elsewhere.isEmpty()
                && DynestyResults.among(arrays).isPresent();
        String part = isKnown ? DynestyResults.SAMPLES : PartChoice.chosen(file, parts, corrections, warnings);
        ParsedRun parsed = parsedAt(part);
        if (corrections.part().isEmpty() && PartNames.isUnlikely(found.get(0)) && !part.equals(found.get(0))) {
            parsed.revised("The samples are now read from " + ReaderMessages.quote(part) + ", and not from "
                    + ReaderMessages.quote(found.get(0)) + ".");
        }
        return parts.size() > 1 ? parsed.parts(part, parts) : parsed;
    }

    private BadInputException noSamples() {
        return new BadInputException(
                arrays.skipped().isEmpty()
                        ? file.name()
                                + " has no array of numbers that could be samples. Check that it is the right file."
                        : arrays.skipped().get(0));
    }

    /** Reads one array, or each of them as a variable. */
    ParsedRun parsedAt(String part) {
        Optional<DynestyResults> dynesty = DynestyResults.among(arrays);
        if (dynesty.isPresent()
                && part.equals(DynestyResults.SAMPLES)
                && !corrections.transposed().orElse(false)) {
            return dynesty.get().parsed(format, file);
        }
        warnings.addAll(arrays.skipped());
        List<NdArray> fields = arrays.structured().get(part);
        NdArray main = arrays.plain().get(part);
        if (fields == null
                && main == null
                && (!part.equals(EACH) || arrays.plain().isEmpty())) {
            throw noSamples();
        }
        ParsedRun parsed = fields != null
                ? ofVariables(fields)
                : main != null
                        ? ofMatrix(main)
                        : ofVariables(List.copyOf(arrays.plain().values()));
        if (part.equals(DynestyResults.UNIT_CUBE)) {
            parsed.noPosterior(file.name() + ": " + ReaderMessages.quote(part) + " holds dynesty's coordinates in the"
                    + " unit cube, and not the parameters. Read the array \"samples\".");
        }
        arrays.evidence().ifPresent(found -> parsed.revised("The evidence in the file is now read."));
        return parsed.evidence(arrays.evidence());
    }

    /** Returns the parts that could hold the samples, with the most likely first. */
    private List<String> parts() {
        List<NdArray> unexplained = arrays.plain().values().stream()
                .filter(array -> !isBookkeeping(array))
                .toList();
        List<String> whole = Stream.concat(
                        arrays.structured().keySet().stream(),
                        unexplained.stream()
                                .filter(array ->
                                        array.rank() > 1 || array.name().isEmpty())
                                .sorted(Comparator.comparingInt(array -> -array.values().length))
                                .map(NdArray::name))
                .toList();
        Stream<String> usual =
                PartNames.USUAL.stream().flatMap(name -> whole.stream().filter(name::equalsIgnoreCase));
        boolean areVariables = unexplained.size() > 1 || (unexplained.size() == 1 && whole.isEmpty());
        boolean areUnnamed = unexplained.stream().allMatch(array -> array.name().matches("arr_\\d+"))
                || !arrays.structured().isEmpty();
        Stream<String> each = areVariables ? Stream.of(EACH) : Stream.empty();
        return Stream.concat(
                        usual, areUnnamed ? Stream.concat(whole.stream(), each) : Stream.concat(each, whole.stream()))
                .distinct()
                .toList();
    }

    private static boolean isBookkeeping(NdArray array) {
        return isBookkeeping(array.name(), array.rank());
    }

    static boolean isBookkeeping(String name, int rank) {
        ColumnRole role = ColumnNames.roleOf(name);
        return role != ColumnRole.PARAMETER && (role != ColumnRole.CHAIN || rank == 1);
    }

    /** Reads one array that has all the parameters. Other arrays are used only if their names give them a role. */
    private ParsedRun ofMatrix(NdArray stored) {
        if (stored.rank() > 3) {
            throw new BadInputException(file.name() + " has an array of " + stored.shapeInWords()
                    + ", but samples have two axes, or three with walkers. Save one temperature or one run of it.");
        }
        boolean isWide = stored.rank() == 2 && stored.shape()[1] >= WIDE && stored.shape()[1] > 10L * stored.shape()[0];
        boolean transposed = stored.rank() == 2 && corrections.transposed().orElse(isWide);
        NdArray main = transposed ? stored.transposed() : stored;
        if (isWide && corrections.transposed().isEmpty()) {
            warnings.add(file.name() + ": the array is " + stored.shapeInWords()
                    + ", so each column was taken as a sample. If each row is one, "
                    + ReaderMessages.howToCorrect("transposed=F"));
        }
        SampleAxes axes = main.rank() == 3 ? stepsAndChains(main) : SampleAxes.ofRows(main.shape()[0]);
        List<ParsedColumn> columns = new ArrayList<>(axes.columns(main, arrays.parameterNames(), file.name()));
        arrays.checkNameCount(file, columns.size());
        columns.replaceAll(column -> withRole(column.described(arrays::withBounds)));
        List<String> unused = new ArrayList<>();
        for (NdArray other : arrays.plain().values()) {
            if (axes.fit(other) && other.rank() == axes.lengths().length && other != stored) {
                ParsedColumn column = withRole(axes.columns(other, file.name()).get(0));
                boolean isUnexplained = column.role() == ColumnRole.PARAMETER
                        && corrections.roleOf(column.name()).isEmpty();
                if (isUnexplained && ColumnNames.mayBeLogWeights(column.name())) {
                    // Beside a matrix of all the parameters it is none of them. So nautilus saves its weights.
                    columns.add(column.as(corrections.applyTo(column.name(), ColumnRole.LOG_WEIGHT)));
                } else if (isUnexplained) {
                    columns.add(column.as(ColumnRole.UNUSED));
                    unused.add(other.name());
                } else {
                    columns.add(column);
                }
            } else if (axes.chains() > 1
                    && other.rank() == 1
                    && other.values().length == axes.chains()
                    && ColumnNames.mayBeTemperature(other.name())) {
                double[] ofRow = new double[axes.chains() * axes.steps()];
                Arrays.setAll(ofRow, row -> other.values()[row / axes.steps()]);
                columns.add(
                        ParsedColumn.of(other.name(), ColumnRole.UNUSED, ofRow).asBookkeeping(ColumnRole.UNUSED));
            } else if (isBookkeeping(other) && other != stored) {
                warnOfShape(other);
            }
        }
        if (!unused.isEmpty()) {
            warnings.add(file.name() + ": these arrays have a value for each sample, but were not used: "
                    + ReaderMessages.quoteAll(unused) + ". If one holds weights or a parameter, "
                    + ReaderMessages.howToCorrect(ReadingCorrections.columnKey(unused.get(0)) + "=weight"));
        }
        ParsedRun parsed = toParsedRun(columns, axes);
        return stored.rank() == 2 ? parsed.transposed(transposed) : parsed;
    }

    /** Reads each array as a parameter, or as an array of them. Only those of the most common length are used. */
    private ParsedRun ofVariables(List<NdArray> variables) {
        Map<Integer, Long> counts =
                variables.stream().collect(Collectors.groupingBy(array -> array.shape()[0], Collectors.counting()));
        int length = Collections.max(
                counts.keySet(),
                Comparator.<Integer, Long>comparing(each -> counts.getOrDefault(each, 0L))
                        .thenComparing(each -> each));
        List<NdArray> alike =
                variables.stream().filter(array -> array.startsWith(length)).toList();
        NdArray first = alike.get(0);
        boolean hasChains = first.rank() > 1
                && alike.stream().allMatch(array -> array.startsWith(length, first.shape()[1]))
                && corrections.chainCount().orElse(0) != 1;
        SampleAxes axes = hasChains ? stepsAndChains(first) : SampleAxes.ofRows(length);
        List<ParsedColumn> columns = new ArrayList<>();
        for (NdArray variable : variables) {
            if (axes.fit(variable)) {
                axes.columns(variable, file.name()).forEach(column -> columns.add(withRole(column)));
                InputSizeLimits.checkColumns(file.name(), columns.size());
            } else {
                warnOfShape(variable);
            }
        }
        return toParsedRun(columns, axes);
    }

    private void warnOfShape(NdArray array) {
        warnings.add(file.name() + ": " + ReaderMessages.quote(array.name()) + " was not used, because its shape of "
                + array.shapeInWords() + " does not fit the samples.");
    }

    /**
     * Decides which of the first two axes counts the steps. It is the longer one, unless the user gives its length as
     * the number of chains, or the values clearly follow one another along the other.
     */
    private SampleAxes stepsAndChains(NdArray array) {
        int[] shape = array.shape();
        Optional<Integer> given = corrections
                .chainCount()
                .filter(count -> (count == shape[0] || count == shape[1]) && shape[0] != shape[1]);
        boolean firstIsLonger = shape[0] >= shape[1];
        SampleAxes axes = SampleAxes.of(
                array,
                given.map(count -> count == shape[1])
                        .orElseGet(() -> firstIsLonger != StepAxis.isClearly(array, firstIsLonger ? 1 : 0)));
        int chains = axes.chains();
        if (corrections.chainCount().isEmpty()) {
            warnings.add(file.name() + ": the array of " + array.shapeInWords() + " was taken as "
                    + Numbers.count(chains, "chain") + " or walkers of " + Numbers.count(axes.steps(), "step")
                    + ". If it is the other way round, " + ReaderMessages.howToCorrect("chains=" + axes.steps()));
        }
        return axes;
    }

    private RoleGuesser guesser() {
        return new RoleGuesser(file.name(), corrections, warnings);
    }

    private ParsedColumn withRole(ParsedColumn column) {
        return column.as(guesser().byValues(column.name(), column.values()));
    }

    private ParsedRun toParsedRun(List<ParsedColumn> columns, SampleAxes axes) {
        ParsedRun parsed = new ParsedRun(format, List.of(file), guesser().settle(columns), axes.chainLengths());
        boolean longerAxisIsChains =
                axes.chains() > axes.steps() && corrections.chainCount().isEmpty();
        return longerAxisIsChains
                ? parsed.revised("Its values show that the longer axis counts the chains, and not the steps.")
                : parsed;
    }
}
