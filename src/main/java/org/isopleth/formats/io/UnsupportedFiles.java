package org.isopleth.formats.io;

import java.util.Set;
import org.isopleth.core.BadInputException;

/** Recognises the kinds of binary file that cannot be read, in order to say what to do instead. */
final class UnsupportedFiles {
    private UnsupportedFiles() {}

    /** Refuses a file that starts with the signature of something other than text. */
    static void refuseBinary(InputFile file, String head) {
        String what = null;
        if (startsWithAny(head, "\u0089PNG", "\u00ff\u00d8\u00ff", "GIF87a", "GIF89a", "%PDF", "%!PS", "<svg")) {
            what = "a picture or a document, not samples. Open the files that the sampler wrote.";
        } else if (startsWithAny(head, "\u0080\2", "\u0080\3", "\u0080\4", "\u0080\5")) {
            what = "a Python pickle, which is never opened because it can run code. Save the samples as CSV.";
        } else if (startsWithAny(head, "CDF\1", "CDF\2", "CDF\5")) {
            what = "classic netCDF, which cannot hold ArviZ's groups. Save it as netCDF-4, as to_netcdf does.";
        } else if (startsWithAny(head, "RDX2", "RDX3", "X\n\0\0", "ARROW1", "MATLAB 5")) {
            what = "a file of R, Arrow or MATLAB, which is not read. Save the samples as CSV.";
        } else if (head.startsWith("\u00d0\u00cf\21\u00e0")
                || (Archive.isZip(head) && Set.of("xlsx", "ods").contains(file.extension()))) {
            what = "a spreadsheet. Save the sheet as CSV.";
        } else if (Archive.isZip(head)
                || Archive.isTar(head)
                || startsWithAny(head, "BZh9", "\u00fd7zXZ", "7z\u00bc\u00af", "Rar!", "(\u00b5/\u00fd")) {
            what =
                    "an archive inside another, or of a kind other than zip, tar, gzip, bzip2, xz and zstd. Unpack it first.";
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
}
