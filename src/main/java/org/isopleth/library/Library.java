package org.isopleth.library;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.UUID;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.ResultCache;
import org.isopleth.analysis.Settings;
import org.isopleth.formats.Corrections;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.Runs;
import org.isopleth.lab.Example;
import org.isopleth.report.ReadingReport;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;
import org.isopleth.spec.FigureSpec;
import org.springframework.stereotype.Service;
import org.springframework.util.FileSystemUtils;

/** The stored datasets. Their files never change, so all sessions share one cache. */
@Service
public class Library {
    public static final int MOST_RUNS_AT_ONCE = 50;

    private final DatasetTable table;
    private final LibraryFolders folders;
    private final ResultCache cache = ResultCache.boundedTo(Runtime.getRuntime().maxMemory() / 2);

    /**
     * What an upload gave: its runs, why any others could not be read, and any exported figure, ready to open.
     *
     * @param readings by source, what was understood of each run
     */
    public record Added(
            List<StoredDataset> datasets,
            Map<String, String> readings,
            List<String> passedOver,
            List<String> faults,
            Optional<FigureSpec> figure) {}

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

    /** Stores each of the chosen runs that can be read whole. If none can, nothing is kept. */
    public Added add(Arrival arrival, List<FoundRun> chosen) {
        Upload upload = arrival.upload();
        List<StoredDataset> datasets = new ArrayList<>();
        Map<String, String> readings = new HashMap<>();
        List<String> faults = new ArrayList<>();
        Optional<FigureSpec> figure = Optional.empty();
        try {
            for (FoundRun found : chosen) {
                try {
                    String id = UUID.randomUUID().toString();
                    String source = StoredDataset.PREFIX + id;
                    Run run = read(source, upload.folder(), found.id(), Corrections.NONE);
                    datasets.add(describe(
                            id,
                            String.valueOf(upload.folder().getFileName()),
                            found.id(),
                            run,
                            Corrections.NONE,
                            Instant.now()));
                    readings.put(source, String.join(", ", new ReadingReport(run).facts()));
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
            figure = arrival.figure().map(new FigureSources(this)::resolve);
        } catch (BadInputException fault) {
            faults.add(String.valueOf(fault.getMessage()));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        } finally {
            upload.discard();
        }
        return new Added(datasets, readings, arrival.passedOver(), faults, figure);
    }

    private StoredDataset describe(
            String id, String upload, String runId, Run run, Corrections corrections, Instant added) {
        OptionalDouble rMinus1 = new Analysis(
                        contentKey(StoredDataset.PREFIX + id, corrections), run, Settings.DEFAULTS, cache)
                .gelmanRubin()
                .rMinus1();
        Samples samples = run.samples();
        return new StoredDataset(
                id,
                run.name(),
                upload,
                runId,
                run.format(),
                samples.chains(),
                samples.rows(),
                samples.parameters().size(),
                rMinus1.isPresent() ? rMinus1.getAsDouble() : null,
                corrections,
                added);
    }

    /** Reads a stored dataset in another way. If that works, new figures of it start from there. */
    public Run correct(String source, Corrections corrections) {
        Run run = read(source, corrections);
        find(source)
                .ifPresent(old ->
                        table.update(describe(old.id(), old.upload(), old.runId(), run, corrections, old.added())));
        return run;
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
        Corrections corrections = settings.corrections();
        return new Analysis(contentKey(source, corrections), read(source, corrections), settings, cache);
    }

    public Run read(String source, Corrections corrections) {
        if (source.startsWith(Example.PREFIX)) {
            return cache.get(source, Run.class, Example.ofSource(source)::generate, Library::bytes);
        }
        StoredDataset dataset = find(source)
                .orElseThrow(() ->
                        new BadInputException("A run of this figure is not on this server. It may have been deleted."));
        return read(source, folders.uploads().resolve(dataset.upload()), dataset.runId(), corrections);
    }

    private Run read(String source, Path folder, String runId, Corrections corrections) {
        return cache.get(
                contentKey(source, corrections),
                Run.class,
                () -> Runs.read(folder, runId, corrections),
                Library::bytes);
    }

    private static String contentKey(String source, Corrections corrections) {
        return source + "?" + DatasetTable.encode(corrections);
    }

    private static long bytes(Run run) {
        return run.samples().bytes();
    }
}
