package org.isopleth.formats.array;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.PartChoice;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;

/**
 * Recognises and reads a format that is stored inside HDF5. Opening such a file is slow, so these rules are tried only
 * when the run is read. Until then it is listed as HDF5.
 *
 * @param read returns nothing if the file is not of this format
 * @param analyses lists the parts of a file from its metadata, and likewise returns nothing for another format
 */
public record Hdf5Rule(Function<OpenFile, Optional<ParsedRun>> read, Function<Group, Optional<List<String>>> analyses)
        implements RecognitionRule {
    /** Makes a rule that leaves the listing of analyses to the rules after it. */
    public Hdf5Rule(Function<OpenFile, Optional<ParsedRun>> read) {
        this(read, root -> Optional.empty());
    }

    /** Returns the rule for a format whose files have one run. */
    public static Hdf5Rule ofOneRun(Predicate<Group> recognises, Function<OpenFile, ParsedRun> read) {
        return new Hdf5Rule(
                open -> Optional.of(open)
                        .filter(file -> recognises.test(file.root()))
                        .map(read),
                root -> Optional.of(root).filter(recognises).map(found -> List.of()));
    }

    /**
     * Returns the rule for a format whose files can have several analyses.
     *
     * @param partsOf lists them, or gives an empty list for a file of another format
     */
    public static Hdf5Rule ofAnalyses(
            Function<Group, List<String>> partsOf, BiFunction<OpenFile, String, ParsedRun> read) {
        return new Hdf5Rule(
                open -> {
                    List<String> parts = partsOf.apply(open.root());
                    if (parts.isEmpty()) {
                        return Optional.empty();
                    }
                    String part = PartChoice.chosen(open.file(), parts, open.corrections(), open.warnings());
                    return Optional.of(read.apply(open, part).parts(part, parts));
                },
                root -> Optional.of(partsOf.apply(root)).filter(parts -> !parts.isEmpty()));
    }

    /** An open HDF5 file, with the user's corrections and the warnings so far. */
    public record OpenFile(
            InputFile file, Group root, Hdf5 hdf5, ReadingCorrections corrections, List<String> warnings) {
        /** Returns the columns of an array that has named fields. */
        public ColumnTable tableOf(Dataset rows) {
            var table = new ColumnTable(file);
            List<NdArray> fields = hdf5.numbers(rows);
            fields.forEach(table::add);
            Set<String> numeric = fields.stream().map(NdArray::name).collect(Collectors.toSet());
            Hdf5.fieldsOf(rows).stream().filter(name -> !numeric.contains(name)).forEach(table::skip);
            return table;
        }
    }

    /**
     * Returns whether this group is all that the file has. Such a file is also plain HDF5, and keeps the id of that
     * format and the names of its parts, which stored datasets and scripts use.
     */
    public static boolean isWholeFile(Group root, Group group) {
        return PlainHdf5.topOf(root).getAddress() == group.getAddress();
    }
}
