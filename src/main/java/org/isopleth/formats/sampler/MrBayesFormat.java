package org.isopleth.formats.sampler;

import java.util.List;
import java.util.regex.Pattern;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.ScanContext;

/** The parameter logs of MrBayes: a file for each chain, named {@code root.run1.p} and so on. */
public final class MrBayesFormat {
    public static final Format FORMAT = new Format(
            "mrbayes",
            "MrBayes",
            Format.Origin.SAMPLER,
            Format.Writing.APPENDED,
            Format.RowLayout.TABLE,
            new RecognitionRule.ByContent(MrBayesFormat::hasSignature, MrBayesFormat::recognise));

    private static final Pattern RUN_NUMBER = Pattern.compile("\\.run\\d+$");

    /** The fraction that MrBayes's command sump cuts by default. */
    private static final double BURN_IN = 0.25;

    private MrBayesFormat() {}

    private static boolean hasSignature(FileStart start) {
        List<String> names = TraceLogReader.leadingNames(start);
        return names.indexOf("gen") == 0 && (names.contains("lnl") || names.contains("lnlike"));
    }

    private static RunCandidate recognise(InputFile file, ScanContext scan) {
        String root = RUN_NUMBER.matcher(file.stem()).replaceFirst("");
        List<InputFile> chains = root.equals(file.stem())
                ? List.of(file)
                : scan.listing()
                        .beside(
                                file,
                                other -> other.extension().equals(file.extension())
                                        && other.stem().matches(Pattern.quote(root) + RUN_NUMBER.pattern()));
        return RunCandidate.atFile(root, new TraceLogReader(FORMAT, chains, BURN_IN));
    }
}
