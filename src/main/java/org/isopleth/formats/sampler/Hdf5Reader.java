package org.isopleth.formats.sampler;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.ArrayGuesser;
import org.isopleth.formats.array.Hdf5;
import org.isopleth.formats.array.NamedArrays;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.array.PandasFrame;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LocalFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.PartChoice;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RunReader;

/** Opens an HDF5 file, and finds out whose it is. */
public record Hdf5Reader(InputFile file) implements RunReader {
    /** Held, because the JDK forgets the level of a logger that nobody holds. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("io.jhdf");

    @Override
    public Format format() {
        return Format.HDF5;
    }

    @Override
    public List<InputFile> chains() {
        return List.of(file);
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        LIBRARY_LOG.setLevel(Level.OFF);
        try (LocalFile local = LocalFile.of(file);
                var root = new HdfFile(local.path())) {
            return read(root, new Hdf5(file.name(), budget), corrections, warnings);
        } catch (IOException fault) {
            throw ReaderMessages.unreadable(file.name(), fault);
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
        Optional<Group> posterior = Hdf5.group(root, "posterior");
        if (posterior.isPresent()) {
            hdf5.expectPosterior(posterior.get(), ArvizGroups.statisticsOf(root));
            return Hdf5.dataset(root, "search_parameter_keys").isPresent()
                    ? BilbyReader.fromHdf5(file, root, posterior.get(), hdf5, warnings)
                    : new ArvizGroups(file, hdf5, warnings).parsed(root, posterior.get());
        }
        List<Group> ensembles = EmceeGroup.below(root);
        if (!ensembles.isEmpty()) {
            List<String> parts = ensembles.stream()
                    .map(group -> group.getPath().replaceAll("^/|/$", ""))
                    .toList();
            String part = PartChoice.chosen(file, parts, corrections, warnings);
            Group ensemble = ensembles.get(parts.indexOf(part));
            hdf5.expect(ensemble);
            return new EmceeGroup(file, hdf5, ensemble).parsed(warnings).parts(part, parts);
        }
        if (Hdf5.group(root, "prior").isPresent()
                || Hdf5.group(root, "warmup_posterior").isPresent()) {
            throw new BadInputException(
                    file.name() + " has ArviZ's groups, but none named posterior. Save it after sampling.");
        }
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
            if (ArvizGroups.isScale(dataset) && dataset.getJavaType() != String.class) {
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
