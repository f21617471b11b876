package org.isopleth.formats.array;

import java.io.IOException;
import java.util.List;
import org.isopleth.formats.io.Archive;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LocalFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.io.ZipEntries;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.SingleFileReader;

/** Reads a {@code .npy} array, or a {@code .npz} zip of them. */
public record NumpyReader(InputFile file) implements SingleFileReader {
    public static final Format FORMAT = new Format(
            "numpy",
            "NumPy",
            Format.Origin.GENERIC,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            new RecognitionRule.ByContent(
                    NumpyReader::hasSignature,
                    (file, scan) -> RunCandidate.atFile(file.stem(), new NumpyReader(file))));

    private static boolean hasSignature(FileStart start) {
        return start.head().startsWith("\u0093NUMPY") || Archive.isNpz(start.file(), start.head());
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        var arrays = new NamedArrays();
        if (!Archive.isZip(file.head(4))) {
            budget.expect(NpyFile.sizeOf(file), NdArray.COPIES);
            NpyFile.read(file, "", arrays, budget);
        } else {
            try (LocalFile local = LocalFile.of(file);
                    Archive zip = ZipEntries.open(local.path(), file)) {
                List<InputFile> entries = zip.listing().inStoredOrder();
                budget.expect(
                        entries.stream().map(NpyFile::sizeOf).reduce(HeapBudget.Size.NONE, HeapBudget.Size::beside),
                        NdArray.COPIES);
                for (InputFile entry : entries) {
                    NpyFile.read(entry, entry.stem().substring(file.name().length() + 1), arrays, budget);
                }
            } catch (IOException failure) {
                throw ReaderMessages.unreadable(file.name(), failure);
            }
        }
        return new ArrayGuesser(format(), file, arrays, corrections, warnings).parsed();
    }
}
