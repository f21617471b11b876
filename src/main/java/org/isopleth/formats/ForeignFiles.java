package org.isopleth.formats;

import java.util.List;
import java.util.Set;
import org.isopleth.samples.BadInputException;
import org.jspecify.annotations.Nullable;

/** Knows the signs of files that are not read, above all of those that could pass for a format that is. */
final class ForeignFiles {
    private static final int HEAD_BYTES = 1 << 16;
    private static final List<String> POLYCHORD_SIGNS =
            List.of(".stats", "_dead-birth.txt", "_phys_live-birth.txt", ".prior_info");
    private static final List<String> POLYCHORD_ENDINGS = List.of(
            ".txt",
            "_equal_weights.txt",
            "_dead.txt",
            "_dead-birth.txt",
            "_phys_live.txt",
            "_phys_live-birth.txt",
            "_prior.txt",
            ".resume",
            ".prior_info");
    private static final List<String> MULTINEST_SIGNS =
            List.of("stats.dat", "ev.dat", "post_equal_weights.dat", "phys_live.points");
    private static final List<String> MULTINEST_ENDINGS = List.of(
            ".txt",
            "stats.dat",
            "ev.dat",
            "post_equal_weights.dat",
            "post_separate.dat",
            "phys_live.points",
            "live.points",
            "summary.txt",
            "resume.dat",
            "dead-birth.txt",
            "phys_live-birth.txt",
            "IS.points",
            "IS.ptprob",
            "IS.iterinfo");
    private static final Set<String> ULTRANEST_NAMES = Set.of(
            "weighted_post.txt", "equal_weighted_post.txt", "weighted_post_untransformed.txt", "post_summary.csv");

    private ForeignFiles() {}

    /** Refuses the output of another sampler, known by its name, its companions or its first lines. */
    static void refuseOtherSampler(InputFile file, Listing listing) {
        String sampler = byName(file.plainName(), listing);
        if (sampler == null) {
            // Without its zeros, UTF-16 shows the same signs.
            sampler = byContent(file, file.head(HEAD_BYTES).replace("\0", "").replace('\r', '\n'));
        }
        if (sampler != null) {
            throw notReadYet(file, sampler + " output");
        }
    }

    private static @Nullable String byName(String path, Listing listing) {
        String name = InputFile.lastPart(path);
        String folder = path.substring(0, path.length() - name.length());
        if (name.contains("__")
                && (name.matches("\\d{4}-\\d\\d-\\d\\d_\\d+__\\d+\\.txt") || listing.has(folder + "log.param"))) {
            return "MontePython";
        }
        if (hasSign(path, MULTINEST_ENDINGS, MULTINEST_SIGNS, listing) || name.endsWith("post_equal_weights.dat")) {
            return "MultiNest";
        }
        if (hasSign(path, POLYCHORD_ENDINGS, POLYCHORD_SIGNS, listing)
                || name.endsWith("-birth.txt")
                || (folder.endsWith("clusters/")
                        && listing.has(path.replaceFirst("clusters/([^/]*)_\\d+[^/\\d]*$", "$1.stats"))
                        && name.matches(".*_\\d+\\D*"))) {
            return "PolyChord";
        }
        if (ULTRANEST_NAMES.contains(name) || (name.equals("run.txt") && listing.has(folder + "weighted_post.txt"))) {
            return "UltraNest";
        }
        boolean coda = name.startsWith("CODAchain")
                || name.equals("CODAindex.txt")
                || hasSign(path, List.of(".out", ".ind"), List.of(".ind"), listing)
                || (name.contains("chain")
                        && hasSign(
                                path.replaceFirst("chain\\d+\\.txt$", "chain"),
                                List.of("chain"),
                                List.of("index.txt"),
                                listing));
        return coda ? "CODA (JAGS or BUGS)" : null;
    }

    /** Whether the path is a root with one of the endings, and another file is that root with one of the signs. */
    private static boolean hasSign(String path, List<String> endings, List<String> signs, Listing listing) {
        for (String ending : endings) {
            if (path.endsWith(ending)) {
                String root = path.substring(0, path.length() - ending.length());
                for (String sign : signs) {
                    if (!sign.equals(ending) && listing.has(root + sign)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static @Nullable String byContent(InputFile file, String head) {
        if (head.contains("stan_version_major") || (head.contains("# method = ") && head.contains("\nlp__,"))) {
            return "CmdStan";
        }
        if (head.contains("\n#sampler=") || head.contains("\n#n_varied=") || head.contains("## START_OF_")) {
            return "CosmoSIS";
        }
        String first = head.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .findFirst()
                .orElse("");
        if (first.startsWith("[ID:") || first.startsWith("Gen\tLnL")) {
            return "MrBayes";
        }
        if ((first.startsWith("state\t") || first.startsWith("Sample\t"))
                && (file.extension().equals("log") || first.contains("\tlikelihood"))) {
            return "BEAST";
        }
        boolean bilby =
                first.startsWith("{") && (file.stem().endsWith("_result") || head.contains("\"log_evidence_err\""));
        return bilby ? "bilby" : null;
    }

    /** Refuses a file that starts with the signature of something other than text. */
    static void refuseBinary(InputFile file, String head) {
        if (head.startsWith("\u0089HDF")) {
            throw notReadYet(file, "HDF5 (emcee, or ArviZ netCDF)");
        }
        if (startsWithAny(head, "CDF\1", "CDF\2", "CDF\5")) {
            throw notReadYet(file, "netCDF");
        }
        if (head.startsWith("\u0093NUMPY")
                || (Archive.isZip(head) && file.extension().equals("npz"))) {
            throw notReadYet(file, "a NumPy array");
        }
        String what = null;
        if (startsWithAny(head, "\u0089PNG", "\u00ff\u00d8\u00ff", "GIF87a", "GIF89a", "%PDF", "%!PS", "<svg")) {
            what = "a picture or a document, not samples. Open the files that the sampler wrote.";
        } else if (startsWithAny(head, "\u0080\2", "\u0080\3", "\u0080\4", "\u0080\5")) {
            what = "a Python pickle, which is never opened because it can run code. Save the samples as CSV.";
        } else if (head.startsWith("\u00d0\u00cf\21\u00e0")
                || (Archive.isZip(head) && Set.of("xlsx", "ods").contains(file.extension()))) {
            what = "a spreadsheet. Save the sheet as CSV.";
        } else if (Archive.isZip(head)
                || Archive.isTar(head)
                || startsWithAny(head, "BZh9", "\u00fd7zXZ", "7z\u00bc\u00af", "Rar!", "(\u00b5/\u00fd")) {
            what = "an archive inside another, or of a kind other than zip, tar and gzip. Unpack it first.";
        }
        if (what != null) {
            throw new BadInputException(file.name() + " is " + what);
        }
    }

    private static boolean startsWithAny(String head, String... signatures) {
        for (String signature : signatures) {
            if (head.startsWith(signature)) {
                return true;
            }
        }
        return false;
    }

    private static BadInputException notReadYet(InputFile file, String format) {
        return new BadInputException(file.name() + ": this looks like " + format
                + ", which is not read yet. Save the samples as a CSV table with a header.");
    }
}
