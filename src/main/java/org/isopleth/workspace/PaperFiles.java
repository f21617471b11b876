package org.isopleth.workspace;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.paper.BuildRecord;
import org.isopleth.paper.Paper;
import org.isopleth.paper.PaperArchive;
import org.isopleth.paper.PaperJson;
import org.isopleth.paper.PaperNames;
import org.isopleth.report.table.TableFormat;
import org.isopleth.workspace.model.BuiltInRunOpener;
import org.isopleth.workspace.model.Download;
import org.isopleth.workspace.model.PaperVersion;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.ViewVersion;
import org.isopleth.workspace.reading.PinnedRuns;
import org.isopleth.workspace.reading.StoredSamples;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.PaperContentTable;

/** Reads the versions of papers and their files, for members and guests who may see all their runs. */
public final class PaperFiles {
    private final Access access;
    private final DatasetTable datasets;
    private final PaperContentTable contents;
    private final StoredSamples samples;
    private final BuiltInRunOpener builtInRuns;

    PaperFiles(
            Access access,
            DatasetTable datasets,
            PaperContentTable contents,
            StoredSamples samples,
            BuiltInRunOpener builtInRuns) {
        this.access = access;
        this.datasets = datasets;
        this.contents = contents;
        this.samples = samples;
        this.builtInRuns = builtInRuns;
    }

    public PaperVersion open(String id, int number) {
        ViewVersion version = version(id, number);
        return new PaperVersion(
                version,
                PaperJson.read(version.json(), "Version " + number),
                recordOf(version),
                datasets.pinnedBy(id, number).stream()
                        .collect(Collectors.toMap(StoredDataset::source, Function.identity())));
    }

    /** Returns what a version's build made, if there is such a version and it opens for the caller. */
    public Optional<BuildRecord> recordIfOpen(String id, int number) {
        try {
            return Optional.of(recordOf(version(id, number)));
        } catch (RefusedException refusal) {
            if (refusal.kind() != RefusedException.Kind.NOT_FOUND) {
                throw refusal;
            }
            return Optional.empty();
        }
    }

    private ViewVersion version(String id, int number) {
        access.visiblePaper(id);
        return access.openableVersion(id, number);
    }

    private BuildRecord recordOf(ViewVersion version) {
        return BuildRecord.unpack(contents.read(version.viewId(), version.build()));
    }

    public boolean offersSamples(String id) {
        return access.mayDownloadSamplesOf(access.visiblePaper(id));
    }

    /** Returns the picture of a figure as a PNG. */
    public byte[] preview(String id, int number, String file) {
        return contents.read(id, output(recordOf(version(id, number)), file).preview());
    }

    /** Returns a figure, a table, {@code numbers.tex}, {@code paper.json}, or one of the two archives. */
    public Download download(String id, int number, String name) {
        return switch (name) {
            case PaperJson.FILE -> Download.of(name, "application/json", json(open(id, number)));
            case PaperVersion.ARCHIVE -> archive(open(id, number), false);
            case PaperVersion.ARCHIVE_WITH_SAMPLES -> archive(open(id, number), true);
            default -> {
                byte[] content = contents.read(
                        id, output(recordOf(version(id, number)), name).content());
                yield Download.of(
                        name,
                        ImageFormat.ofFile(name)
                                .map(ImageFormat::mediaType)
                                .orElseGet(() ->
                                        TableFormat.ofFile(name).orElseThrow().mediaType() + ";charset=UTF-8"),
                        content);
            }
        };
    }

    private static BuildRecord.Output output(BuildRecord record, String name) {
        return record.file(name)
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Kind.NOT_FOUND,
                        "The paper has no such file. It has "
                                + record.files().stream()
                                        .map(BuildRecord.Output::name)
                                        .collect(Collectors.joining(", "))
                                + "."));
    }

    /** A member gets the paths that the runs came with, where those differ. Guests do not, since folders may be private. */
    private byte[] json(PaperVersion opened) {
        boolean isMember = access.isAtLeast(
                ProjectRole.VIEWER, access.visiblePaper(opened.id()).project());
        Map<String, String> paths = new HashMap<>();
        opened.pins().forEach((source, pin) -> paths.put(source, pin.place().runId()));
        Map<String, String> folders = PaperArchive.folders(opened.paper());
        Paper portable = PaperArchive.portable(opened.paper(), opened.build(), source -> {
            StoredDataset pin = opened.pins().get(source);
            if (pin == null) {
                return source;
            }
            String path = pin.place().runId();
            return isMember && Collections.frequency(paths.values(), path) == 1
                    ? path
                    : folders.get(source) + pin.root();
        });
        return PaperJson.write(portable).getBytes(StandardCharsets.UTF_8);
    }

    private Download archive(PaperVersion opened, boolean withSamples) {
        SavedView view = access.visiblePaper(opened.id());
        if (withSamples) {
            if (!access.mayDownloadSamplesOf(view)) {
                throw RefusedException.forbidden("The owner of this paper does not let guests download its samples.");
            }
            // A fault that is found later could only cut the download short.
            opened.pins().values().stream()
                    .map(pin -> pin.place().upload())
                    .distinct()
                    .forEach(samples.uploads().checker()::requireWhole);
        }
        var archive = new PaperArchive(
                opened.paper(),
                opened.build(),
                new PinnedRuns(
                        opened.pins(), samples, builtInRuns, access.isAtLeast(ProjectRole.VIEWER, view.project())),
                name -> contents.read(opened.id(), output(opened.build(), name).content()));
        return new Download(
                PaperNames.suggested(view.name(), "paper", List.of()) + ".zip",
                "application/zip",
                out -> archive.write(withSamples, out));
    }
}
