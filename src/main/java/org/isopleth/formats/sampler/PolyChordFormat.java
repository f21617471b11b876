package org.isopleth.formats.sampler;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;

/** The output of PolyChord: several files whose names are endings of one root. {@link NestedReader} reads them. */
public final class PolyChordFormat {
    public static final Format FORMAT = new Format(
            "polychord",
            "PolyChord",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.BARE_CHAIN,
            new RecognitionRule.ByFileNames(PolyChordFormat::recognise));

    private static final NestedFiles FILES = new NestedFiles(
            FORMAT,
            NestedFiles.Columns.POLYCHORD,
            ".stats",
            Map.of(
                    NestedReader.Source.WEIGHTED, List.of(".txt"),
                    NestedReader.Source.BIRTHS, List.of("_dead-birth.txt", "_phys_live-birth.txt"),
                    NestedReader.Source.EQUAL_WEIGHTS, List.of("_equal_weights.txt")),
            List.of("_dead-birth.txt", ".prior_info"),
            List.of("_dead.txt", "_phys_live.txt", "_prior.txt", ".resume", ".maximum"));

    private PolyChordFormat() {}

    static Optional<RunCandidate> recognise(InputFile file, FileListing listing) {
        return FILES.runOf(file, listing, root -> hasOwnFiles(root, listing));
    }

    private static boolean hasOwnFiles(String root, FileListing listing) {
        boolean hasPair = listing.has(root + "_equal_weights.txt")
                && (listing.has(root + ".txt") || listing.has(root + ".paramnames"));
        return hasPair || FILES.hasSignatureFile(root, listing);
    }
}
