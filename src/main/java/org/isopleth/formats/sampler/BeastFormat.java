package org.isopleth.formats.sampler;

import java.util.List;
import java.util.Set;
import org.isopleth.formats.io.FileNames;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.Preamble;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.ScanContext;

/** The logs of BEAST: a tab-separated file for each chain, whose first column counts the steps. */
public final class BeastFormat {
    public static final Format FORMAT = new Format(
            "beast",
            "BEAST",
            Format.Origin.SAMPLER,
            Format.Writing.APPENDED,
            Format.RowLayout.TABLE,
            new RecognitionRule.ByContent(BeastFormat::hasSignature, BeastFormat::recognise));

    /** The fraction that Tracer cuts by default. */
    private static final double BURN_IN = 0.1;

    private BeastFormat() {}

    private static boolean hasSignature(FileStart start) {
        List<String> names = TraceLogReader.leadingNames(start);
        boolean countsSteps = start.preamble().firstLine().contains("\t")
                && Set.of("state", "sample", "iteration").contains(names.get(0));
        return countsSteps
                && (start.file().extension().equals("log")
                        || (names.contains("likelihood") && names.contains("prior")));
    }

    private static RunCandidate recognise(InputFile file, ScanContext scan) {
        String header = Preamble.of(file).firstLine();
        List<InputFile> chains = scan.listing()
                .beside(
                        file,
                        other -> FileNames.withoutLastNumber(other).equals(FileNames.withoutLastNumber(file))
                                && scan.hasSignatureOf(FORMAT, other)
                                && Preamble.of(other).firstLine().equals(header));
        return RunCandidate.atFile(FileNames.commonRoot(chains), new TraceLogReader(FORMAT, chains, BURN_IN))
                .withNotes(chains.size() == 1 ? List.of() : List.of(ReaderMessages.takenAsOneRun(chains)));
    }
}
