package org.isopleth.formats.parsed;

import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.InputFile;

/**
 * One way in which a {@link Format} finds its runs among files. A file goes to the first rule that claims it: {@link
 * ByContent}, then {@link ByFileNames}, then {@link ByChainGroup}, and finally {@link LastResort}. Rules of one kind
 * are tried in the order of their formats.
 *
 * <p>A rule should read only the start of a file. To refuse a file that is certainly of its format and cannot be used,
 * it throws a {@code BadInputException} that says why. A format that is stored inside HDF5 has an {@code Hdf5Rule}.
 */
public interface RecognitionRule {
    /**
     * Recognises a file by how it starts, whatever its name.
     *
     * @param runOf returns the run of a file that has the signature, with the other files that belong to that run
     */
    record ByContent(Predicate<FileStart> hasSignature, BiFunction<InputFile, ScanContext, RunCandidate> runOf)
            implements RecognitionRule {}

    /** Recognises a file by its name and by the files beside it. */
    record ByFileNames(BiFunction<InputFile, FileListing, Optional<RunCandidate>> runOf) implements RecognitionRule {}

    /**
     * Recognises a group of text chains, such as {@code root_1.txt} and {@code root_2.txt}.
     *
     * @param describesRoot whether a root has a companion file of this format, which shows that it is a whole root
     *     even if it ends in a number
     */
    record ByChainGroup(
            BiPredicate<String, FileListing> describesRoot,
            BiFunction<ChainGroup, FileListing, Optional<RunReader>> readerOf)
            implements RecognitionRule {}

    /** Claims files that no other rule did. The known side files, such as settings and logs, are not offered to it. */
    record LastResort(BiFunction<InputFile, ScanContext, Optional<RunCandidate>> runOf) implements RecognitionRule {}

    /** Reads the files of another format's run, if they have one of these layouts and the user chooses this format. */
    record OnRequest(Set<Format.RowLayout> layouts, Function<RunCandidate, RunReader> readerOf)
            implements RecognitionRule {}

    /** Says that a file with such a name can stand for a run whose chains are named quite differently. */
    record SharedCompanion(Predicate<String> hasName) implements RecognitionRule {}

    /**
     * Says that a run whose chains are in a folder named {@code chainFolder} keeps a file in a folder beside that one, or in the folder above if {@code folder} is empty.
     */
    record SiblingFile(String chainFolder, String folder, String name) implements RecognitionRule {
        /** Returns the path of the file, relative to the folder of the chains. */
        public String pathFromChains() {
            return "../" + folderPrefix() + name;
        }

        /** Returns the folder with a slash at its end, or an empty text for the folder above. */
        public String folderPrefix() {
            return folder.isEmpty() ? "" : folder + "/";
        }
    }
}
