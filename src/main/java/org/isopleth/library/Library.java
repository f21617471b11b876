package org.isopleth.library;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.function.Predicate;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.ResultCache;
import org.isopleth.analysis.Settings;
import org.isopleth.formats.Corrections;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.Runs;
import org.isopleth.lab.Example;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;
import org.isopleth.spec.FigureSpec;
import org.springframework.stereotype.Service;
import org.springframework.util.FileSystemUtils;

/** The stored datasets. They never change, so a source is a key to their content, and all sessions share one cache. */
@Service
public class Library {
    private static final int MOST_RUNS_IN_AN_UPLOAD = 50;

    private final DatasetTable table;
    private final LibraryFolders folders;
    private final ResultCache cache = ResultCache.boundedTo(Runtime.getRuntime().maxMemory() / 2);

    /** What an upload gave: its runs, why any others could not be read, and any exported figure, ready to open. */
    public record Added(List<StoredDataset> datasets, List<String> faults, Optional<FigureSpec> figure) {}

    Library(DatasetTable table, LibraryFolders folders) throws IOException {
        this.table = table;
        this.folders = folders;
        FileSystemUtils.deleteRecursively(folders.incoming()); // Uploads that a stop cut short.
        Files.createDirectories(folders.incoming());
        Files.createDirectories(folders.uploads());
    }

    public List<StoredDataset> datasets() {
        return table.newestFirst();
    }

    public Upload newUpload() {
        return new Upload(folders.incoming().resolve(UUID.randomUUID().toString()), Upload.MOST_BYTES);
    }

    /** Stores each run of an upload that can be read whole. If none can, nothing is kept. */
    public Added add(Upload upload) {
        return add(upload, run -> true);
    }

    Added add(Upload upload, Predicate<FoundRun> wanted) {
        List<StoredDataset> datasets = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        try {
            Optional<FigureSpec> figure = FigureSources.findIn(upload.folder());
            List<FoundRun> found =
                    Runs.find(upload.folder()).stream().filter(wanted).toList();
            if (found.isEmpty() && figure.isEmpty()) {
                throw Runs.nothingFound(upload.folder());
            }
            if (found.size() > MOST_RUNS_IN_AN_UPLOAD) {
                throw new BadInputException("These files hold " + found.size() + " runs, and an upload may have "
                        + MOST_RUNS_IN_AN_UPLOAD + ". Send only the ones that you need.");
            }
            for (FoundRun run : found) {
                try {
                    datasets.add(describe(upload.folder(), run));
                } catch (BadInputException fault) {
                    faults.add(String.valueOf(fault.getMessage()));
                }
            }
            if (!datasets.isEmpty()) {
                Files.move(
                        upload.folder(),
                        folders.uploads().resolve(datasets.get(0).upload()));
                datasets.forEach(table::insert);
            }
            return new Added(datasets, faults, figure.map(new FigureSources(this)::resolve));
        } catch (BadInputException fault) {
            faults.add(String.valueOf(fault.getMessage()));
            return new Added(datasets, faults, Optional.empty());
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        } finally {
            upload.discard();
        }
    }

    private StoredDataset describe(Path folder, FoundRun found) {
        String id = UUID.randomUUID().toString();
        String source = StoredDataset.PREFIX + id;
        Run run = cache.get(source, Run.class, () -> Runs.read(folder, found.id(), Corrections.NONE), Library::bytes);
        OptionalDouble rMinus1 = new Analysis(source, run, Settings.DEFAULTS, cache)
                .gelmanRubin()
                .rMinus1();
        Samples samples = run.samples();
        return new StoredDataset(
                id,
                run.name(),
                folder.getFileName().toString(),
                found.id(),
                run.format(),
                samples.chains(),
                samples.rows(),
                samples.parameters().size(),
                rMinus1.isPresent() ? rMinus1.getAsDouble() : null,
                Instant.now());
    }

    /** Deletes its files too, unless another dataset came with them. */
    public synchronized void delete(StoredDataset dataset) {
        table.delete(dataset.id());
        if (!table.usesUpload(dataset.upload())) {
            FileSystemUtils.deleteRecursively(
                    folders.uploads().resolve(dataset.upload()).toFile());
        }
    }

    public Optional<StoredDataset> find(String source) {
        return source.startsWith(StoredDataset.PREFIX)
                ? table.find(source.substring(StoredDataset.PREFIX.length()))
                : Optional.empty();
    }

    /** Opens an example or a stored dataset. A source comes from an address, so it is never taken as a path. */
    public Analysis open(String source, Settings settings) {
        Run run;
        if (source.startsWith(Example.PREFIX)) {
            run = cache.get(source, Run.class, Example.ofSource(source)::generate, Library::bytes);
        } else {
            StoredDataset dataset = find(source)
                    .orElseThrow(() -> new BadInputException(
                            "A run of this figure is not on this server. It may have been deleted."));
            Path folder = folders.uploads().resolve(dataset.upload());
            run = cache.get(
                    source, Run.class, () -> Runs.read(folder, dataset.runId(), Corrections.NONE), Library::bytes);
        }
        return new Analysis(source, run, settings, cache);
    }

    private static long bytes(Run run) {
        return run.samples().bytes();
    }
}
