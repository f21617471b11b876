package org.isopleth.formats.io;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;

/** What the start of a file shows it to be, whatever its name. */
public enum FileSignature {
    HDF5,
    NUMPY,
    BILBY,
    STAN,
    COSMOSIS,
    BEAST,
    MRBAYES,
    NONE;

    private static final int HEAD_BYTES = 1 << 12;
    private static final Pattern COSMOSIS_NAMES = Pattern.compile("\\s*\\w+--\\w\\S*(\t.*)?", Pattern.DOTALL);

    /** A file that cannot be read has none, and meets its fault later. */
    static FileSignature of(InputFile file) {
        try {
            String head = file.head(HEAD_BYTES);
            if (head.startsWith("\u0089HDF\r\n")) {
                return HDF5;
            }
            if (head.startsWith("\u0093NUMPY") || Archive.isNpz(file, head)) {
                return NUMPY;
            }
            // Without its zeros and its mark, UTF-16 shows the same signs.
            String text = head.replaceAll("[\\x00\\x80-\\xff]", "").strip();
            if (text.startsWith("{")) {
                boolean isResult = Stream.of(
                                "\"log_evidence_err\"", "\"__dataframe__\"", "\"outdir\"", "\"search_parameter_keys\"")
                        .anyMatch(text::contains);
                return isResult || file.stem().endsWith("_result") ? BILBY : NONE;
            }
            return of(Preamble.of(file), file.extension());
        } catch (BadInputException unreadable) {
            return NONE;
        }
    }

    private static FileSignature of(Preamble start, String extension) {
        Map<String, String> settings = start.settings();
        String header = start.firstLine();
        if (settings.containsKey("stan_version_major")
                || header.startsWith("lp__,accept_stat__,")
                || (header.startsWith("lp__,") && settings.containsKey("method"))) {
            return STAN;
        }
        String firstComment = start.comments().isEmpty() ? "" : start.comments().get(0);
        if (settings.containsKey("n_varied")
                || COSMOSIS_NAMES.matcher(firstComment).matches()
                || (firstComment.contains("--")
                        && settings.containsKey("sampler")
                        && !header.matches(".*[a-df-z]{4}.*"))) {
            return COSMOSIS;
        }
        List<String> names = List.of(header.toLowerCase(Locale.ROOT).split("\\s+", 6));
        if (names.indexOf("gen") == 0 && (names.contains("lnl") || names.contains("lnlike"))) {
            return MRBAYES;
        }
        boolean countsSteps =
                header.contains("\t") && Set.of("state", "sample", "iteration").contains(names.get(0));
        return countsSteps && (extension.equals("log") || names.contains("likelihood") && names.contains("prior"))
                ? BEAST
                : NONE;
    }
}
