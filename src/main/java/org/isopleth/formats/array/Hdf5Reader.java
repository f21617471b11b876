package org.isopleth.formats.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LocalFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.ScanContext;
import org.isopleth.formats.parsed.SingleFileReader;

/**
 * Reads an HDF5 file by the first {@link Hdf5Rule} that recognises it, or else as a pandas table or as plain arrays.
 */
public record Hdf5Reader(InputFile file, List<Hdf5Rule> rules) implements SingleFileReader {
    /** Most HDF5 files are those of a sampler, though which one is known only when the file is opened. */
    public static final Format FORMAT = new Format(
            "hdf5",
            "HDF5",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            new RecognitionRule.ByContent(start -> start.head().startsWith("\u0089HDF\r\n"), Hdf5Reader::recognise));

    /** Holds the library's logger, because the JDK forgets the level of a logger that nothing refers to. */
    private static final class LibraryLog {
        static final Logger LOGGER = Logger.getLogger("io.jhdf");
    }

    private static RunCandidate recognise(InputFile file, ScanContext scan) {
        return RunCandidate.atFile(file.stem(), new Hdf5Reader(file, scan.rulesOf(Hdf5Rule.class)));
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public List<String> analysisParts() {
        return withRoot(root -> rules.stream()
                .flatMap(rule -> rule.analyses().apply(root).stream())
                .findFirst()
                .orElseGet(() -> PlainHdf5.analysesOf(root)));
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        return withRoot(root -> {
            var open = new Hdf5Rule.OpenFile(file, root, new Hdf5(file.name(), budget), corrections, warnings);
            return rules.stream()
                    .flatMap(rule -> rule.read().apply(open).stream())
                    .findFirst()
                    .orElseGet(() -> new PlainHdf5(open).parsed());
        });
    }

    private <T> T withRoot(Function<Group, T> work) {
        LibraryLog.LOGGER.setLevel(Level.OFF);
        try (LocalFile local = LocalFile.of(file);
                var root = new HdfFile(local.path())) {
            return work.apply(root);
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(file.name(), failure);
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (RuntimeException | StackOverflowError | InternalError damage) { // The library trusts what it reads.
            throw new BadInputException(file.name() + " cannot be read: " + causeOf(damage), damage);
        }
    }

    /** Tells a sound file that the library cannot read from a damaged one. Only its messages show the difference. */
    private static String causeOf(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String message = String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT);
            if (message.contains("layout") && message.matches("(?s).*version\\D*5\\b.*")) {
                return "its arrays are compressed in the new layout of HDF5 2.0, which is not read yet."
                        + " Save it without libver=\"latest\", or without compression.";
            }
            if (message.contains("filter is not available")) {
                return "it is packed by a filter other than gzip, LZF or LZ4, such as Blosc. Save it with gzip.";
            }
        }
        return "it is cut off or damaged, is still being written, or has numbers of more than 64 bits."
                + " Copy it again, or save it as float64.";
    }
}
