package org.isopleth.formats.container;

import java.util.Comparator;
import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.PartNames;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.PartChoice;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.ScanContext;
import org.isopleth.formats.parsed.SingleFileReader;

/** Reads a binary or ASCII table in a FITS file. Each table is a part, which goes by the name of its extension. */
public record FitsReader(InputFile file) implements SingleFileReader {
    public static final Format FORMAT = new Format(
            "fits",
            "FITS table",
            Format.Origin.GENERIC,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            new RecognitionRule.ByContent(start -> start.head().startsWith("SIMPLE  ="), FitsReader::recognise));

    /** A search for runs looks no further than this for a table, since a packed file must be unpacked to skip it. */
    private static final long SEARCHED_BYTES = 32 << 20;

    /** Images often lie beside samples, and are no runs. */
    private static RunCandidate recognise(InputFile file, ScanContext scan) {
        if (FitsTable.surelyHasNone(file, SEARCHED_BYTES)) {
            throw noTable(file);
        }
        return RunCandidate.atFile(file.stem(), new FitsReader(file));
    }

    private static BadInputException noTable(InputFile file) {
        return new BadInputException(
                file.name() + " has no FITS table, and images are not read. Save the samples as a table.");
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public List<String> analysisParts() {
        List<FitsTable> tables = tables();
        return tables.stream()
                .filter(table -> !PartNames.isUnlikely(table.name())
                        && table.columnNames().equals(tables.get(0).columnNames()))
                .map(FitsTable::name)
                .toList();
    }

    /** Returns the tables with the most likely first: by name, and then those that are not much shorter than others. */
    private List<FitsTable> tables() {
        List<FitsTable> tables = FitsTable.allIn(file);
        if (tables.isEmpty()) {
            throw noTable(file);
        }
        long most = tables.stream().mapToLong(FitsTable::samples).max().orElse(0);
        return tables.stream()
                .sorted(Comparator.<FitsTable>comparingInt(table -> PartNames.rank(table.name()))
                        .thenComparing(table -> 2 * table.samples() < most))
                .toList();
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        List<FitsTable> tables = tables();
        List<String> parts = tables.stream().map(FitsTable::name).toList();
        String part = PartChoice.chosen(file, parts, corrections, warnings);
        return tables.get(parts.indexOf(part))
                .read(file, budget)
                .parsed(FORMAT, corrections, warnings)
                .parts(part, parts);
    }
}
