package org.isopleth.formats.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LocalFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.PartChoice;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.parsed.ScanContext;

/**
 * Reads an HDF5 file by the first {@link Hdf5Rule} that recognises it, or else as a pandas table or as plain arrays.
 */
public record Hdf5Reader(InputFile file, List<Hdf5Rule> rules) implements RunReader {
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
    public List<InputFile> chains() {
        return List.of(file);
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        LibraryLog.LOGGER.setLevel(Level.OFF);
        try (LocalFile local = LocalFile.of(file);
                var root = new HdfFile(local.path())) {
            return read(root, new Hdf5(file.name(), budget), corrections, warnings);
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(file.name(), failure);
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (RuntimeException | StackOverflowError | InternalError damage) { // The library trusts what it reads.
            throw new BadInputException(
                    file.name() + " cannot be read: it is cut off or damaged, is still being written, or is packed"
                            + " by a filter other than gzip, LZF or LZ4. Copy it again, or save it with gzip.",
                    damage);
        }
    }

    private ParsedRun read(Group root, Hdf5 hdf5, ReadingCorrections corrections, List<String> warnings) {
        var open = new Hdf5Rule.OpenFile(file, root, hdf5, corrections, warnings);
        for (Hdf5Rule rule : rules) {
            Optional<ParsedRun> parsed = rule.read().apply(open);
            if (parsed.isPresent()) {
                return parsed.get();
            }
        }
        return readGeneric(root, hdf5, corrections, warnings);
    }

    private ParsedRun readGeneric(Group root, Hdf5 hdf5, ReadingCorrections corrections, List<String> warnings) {
        List<Group> groups = Hdf5.groupsOf(root);
        List<Group> frames = groups.stream()
                .filter(group -> group.getAttribute("pandas_type") != null)
                .toList();
        if (!frames.isEmpty()) {
            List<String> parts = frames.stream().map(Group::getName).toList();
            String part = PartChoice.chosen(file, parts, corrections, warnings);
            Group frame = frames.get(parts.indexOf(part));
            hdf5.expect(frame);
            var columns = new NamedArrays();
            columns.addFields(part, new PandasFrame(hdf5, frame).columns());
            return new ArrayGuesser(format(), file, columns, corrections.withoutPart(), warnings)
                    .parsed()
                    .parts(part, parts);
        }
        var arrays = new NamedArrays();
        Group holder = Hdf5.datasetsOf(root).isEmpty() && groups.size() == 1 ? groups.get(0) : root;
        hdf5.expect(holder);
        for (Dataset dataset : Hdf5.datasetsOf(holder)) {
            if (Hdf5.isDimensionScale(dataset) && dataset.getJavaType() != String.class) {
                continue;
            }
            List<NdArray> numbers = hdf5.numbers(dataset);
            if (dataset.isCompound()) {
                arrays.addFields(dataset.getName(), numbers);
            } else if (numbers.isEmpty()) {
                arrays.addTexts(
                        dataset.getName(),
                        Hdf5.items(dataset).stream().map(Object::toString).toList());
            } else {
                numbers.forEach(arrays::add);
            }
        }
        return new ArrayGuesser(format(), file, arrays, corrections, warnings).parsed();
    }
}
