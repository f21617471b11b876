package org.isopleth.formats.sampler;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;

/** The output of MultiNest: several files whose names are endings of one root. {@link NestedReader} reads them. */
public final class MultiNestFormat {
    public static final Format FORMAT = new Format(
            "multinest",
            "MultiNest",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.BARE_CHAIN,
            new RecognitionRule.ByFileNames(MultiNestFormat::recognise));

    private static final NestedFiles FILES = new NestedFiles(
            FORMAT,
            NestedFiles.Columns.MULTINEST,
            "stats.dat",
            Map.of(
                    NestedReader.Source.WEIGHTED, List.of(".txt"),
                    NestedReader.Source.BIRTHS, List.of("dead-birth.txt", "phys_live-birth.txt"),
                    NestedReader.Source.DEAD_POINTS, List.of("ev.dat", "phys_live.points"),
                    NestedReader.Source.EQUAL_WEIGHTS, List.of("post_equal_weights.dat")),
            List.of("post_equal_weights.dat", "phys_live.points"),
            List.of(
                    "post_separate.dat",
                    "post_separate_strict.dat",
                    "live.points",
                    "summary.txt",
                    "resume.dat",
                    "IS.points",
                    "IS.ptprob",
                    "IS.iterinfo",
                    "params.json",
                    "stats.json"));

    private MultiNestFormat() {}

    /**
     * Recognises a run. A root can end in an underscore, and then shares endings with PolyChord. Files that only
     * MultiNest writes decide first. A file of dead points alone counts only if PolyChord does not claim it.
     */
    private static Optional<RunCandidate> recognise(InputFile file, FileListing listing) {
        Optional<RunCandidate> certain = FILES.runOf(file, listing, root -> hasOwnFiles(root, listing));
        if (certain.isPresent() || PolyChordFormat.recognise(file, listing).isPresent()) {
            return certain;
        }
        return FILES.runOf(file, listing, root -> !root.endsWith("_") && listing.has(root + "dead-birth.txt"));
    }

    private static boolean hasOwnFiles(String root, FileListing listing) {
        return (listing.has(root + "ev.dat") && listing.has(root + ".txt")) || FILES.hasSignatureFile(root, listing);
    }
}
