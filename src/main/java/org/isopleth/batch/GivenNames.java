package org.isopleth.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.TextFiles;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PointwiseColumns;
import org.isopleth.samples.PriorRange;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;

/** Applies the key {@code parameter_names}, which names the columns of a run from a .paramnames file of its own. */
public final class GivenNames {
    private GivenNames() {}

    /**
     * Returns the run under these names. Bounds go by name, so they are looked up afresh.
     *
     * @param rangesFile the run's .ranges file, which need not exist
     */
    public static Run apply(Run run, Path namesFile, Path rangesFile) {
        Samples samples = run.samples().without(PointwiseColumns::isFromGroup);
        Map<String, PriorRange> ranges = Files.isRegularFile(rangesFile) ? ranges(rangesFile) : new HashMap<>();
        samples.parameters().stream()
                .filter(own -> !own.bounds().equals(Bounds.NONE))
                .forEach(own -> ranges.put(own.name(), new PriorRange(own.bounds(), own.periodic())));
        List<Parameter> named = new ArrayList<>();
        for (String[] fields : linesOf(namesFile)) {
            String name = fields[0].replaceFirst("(?<=.)\\*$", "");
            PriorRange range = ranges.getOrDefault(name, new PriorRange(Bounds.NONE, false));
            String label = fields.length > 1 ? fields[1].replaceAll("(?<!\\\\)!", "\\\\") : "";
            named.add(new Parameter(name, label, !name.equals(fields[0]), range.bounds(), range.periodic()));
        }
        long distinct = named.stream().map(Parameter::name).distinct().count();
        if (distinct != named.size() || distinct != samples.parameters().size()) {
            throw new BadInputException(namesFile + " has " + Numbers.count(distinct, "different name") + ", but "
                    + run.name() + " has " + Numbers.count(samples.parameters().size(), "parameter")
                    + ". Correct the file, or leave parameter_names empty.");
        }
        boolean sameNames = named.stream()
                .map(Parameter::name)
                .toList()
                .equals(samples.parameters().stream().map(Parameter::name).toList());
        return new Run(
                run.name(),
                run.format(),
                samples.withColumns(named, samples.sharedColumns()),
                run.fixed(),
                run.burnIn(),
                run.warnings(),
                run.renamesOfFixed(),
                sameNames ? run.minimum() : Optional.empty(),
                run.provenance());
    }

    private static Map<String, PriorRange> ranges(Path file) {
        Map<String, PriorRange> ranges = new HashMap<>();
        for (String[] fields : linesOf(file)) {
            rangeIn(fields).ifPresent(range -> ranges.put(fields[0], range));
        }
        return ranges;
    }

    /** A fixed value has equal bounds and so no range. The run's reader has reported any other fault. */
    private static Optional<PriorRange> rangeIn(String[] fields) {
        try {
            return Optional.of(PriorRange.parse(fields[fields.length - 1]));
        } catch (IllegalArgumentException noRange) {
            return Optional.empty();
        }
    }

    /** Returns the first word and the rest of each line, without comments. */
    private static List<String[]> linesOf(Path file) {
        return TextFiles.lines(file).stream()
                .map(line -> line.replaceFirst("#.*", "").strip())
                .filter(line -> !line.isEmpty())
                .map(line -> line.split("\\s+", 2))
                .toList();
    }
}
