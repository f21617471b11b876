package org.isopleth.formats.array;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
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
record ArrayGuesser(
        Format format, InputFile file, NamedArrays arrays, ReadingCorrections corrections, List<String> warnings) {
    /** The part that takes each array as a variable of its own. */
    private static final String EACH = "every-array";

    private static final List<String> USUAL_NAMES = List.of(
            "samples",
            "chain",
            "chains",
            "flatchain",
            "flat_samples",
            "flat_chain",
            "posterior",
            "posterior_samples",
            "draws",
            "points",
            "trace");

    /** A matrix this wide, and ten times as wide as it is long, has a sample in each column. */
    private static final int WIDE = 100;

    ParsedRun parsed() {
        List<String> parts = parts();
        if (parts.isEmpty()) {
            throw new BadInputException(
                    arrays.skipped().isEmpty()
                            ? file.name()
                                    + " has no array of numbers that could be samples. Check that it is the right file."
                            : arrays.skipped().get(0));
        }
        warnings.addAll(arrays.skipped());
        String part = PartChoice.chosen(file, parts, corrections, warnings);
        List<NdArray> fields = arrays.structured().get(part);
        NdArray main = arrays.plain().get(part);
        ParsedRun parsed = fields != null
                ? ofVariables(fields)
                : main != null
                        ? ofMatrix(main)
                        : ofVariables(List.copyOf(arrays.plain().values()));
        return parts.size() > 1 ? parsed.parts(part, parts) : parsed;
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
                USUAL_NAMES.stream().flatMap(name -> whole.stream().filter(name::equalsIgnoreCase));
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
        ColumnRole role = ColumnNames.roleOf(array.name());
        return role != ColumnRole.PARAMETER && (role != ColumnRole.CHAIN || array.rank() == 1);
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
        if (!arrays.parameterNames().isEmpty() && arrays.parameterNames().size() != columns.size()) {
            throw ReaderMessages.wrongNameCount(file, arrays.parameterNames().size(), file, columns.size());
        }
        columns.replaceAll(this::withRole);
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
     * the number of chains.
     */
    private SampleAxes stepsAndChains(NdArray array) {
        int[] shape = array.shape();
        int chains = corrections
                .chainCount()
                .filter(count -> count == shape[0] || count == shape[1])
                .orElse(Math.min(shape[0], shape[1]));
        SampleAxes axes = SampleAxes.of(array, shape[1] == chains);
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
        return new ParsedRun(format, List.of(file), guesser().settle(columns), axes.chainLengths());
    }
}
