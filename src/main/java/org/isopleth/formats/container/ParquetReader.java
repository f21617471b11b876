package org.isopleth.formats.container;

import java.util.List;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.SingleFileReader;

/** Reads a Parquet table with a row for each sample. The library is loaded only with {@link ParquetFile}. */
public record ParquetReader(InputFile file) implements SingleFileReader {
    public static final Format FORMAT = new Format(
            "parquet",
            "Parquet",
            Format.Origin.GENERIC,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            new RecognitionRule.ByContent(
                    ParquetReader::hasSignature,
                    (file, scan) -> RunCandidate.atFile(file.stem(), new ParquetReader(file))));

    /** The byte after the mark starts a header, and tells the file from a text table whose first column is PAR1. */
    private static boolean hasSignature(FileStart start) {
        return start.head().startsWith("PAR1\u0015") || start.head().startsWith("PAR1\u0019");
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        return ParquetFile.read(file, budget).parsed(FORMAT, corrections, warnings);
    }
}
