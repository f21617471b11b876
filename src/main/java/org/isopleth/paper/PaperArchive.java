package org.isopleth.paper;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.isopleth.core.BadInputException;
import org.isopleth.revision.SpecSources;
import org.isopleth.samples.RunSource;
import org.isopleth.spec.DatasetOptions;

/**
 * A paper as one zip: its JSON, its files and, on request, the files of its runs as they came.
 *
 * @param files gives the bytes of each file of the record
 */
public record PaperArchive(Paper paper, BuildRecord record, PaperRuns runs, Function<String, byte[]> files) {
    private static final String OUTPUTS = "out/";
    private static final String README = """
            The figures, tables and numbers of a paper, made by Isopleth.

            paper.json  describes them, and names the runs with their burn-in and edits.
            out/        has the files. After \\input{numbers}, \\result{RUN}{PARAMETER}{68} is a limit.
            runs/       %s

            To make them again, drop this archive on an Isopleth server, or unpack it and run:

                isopleth build paper.json --out out

            The method is that of A. Lewis, arXiv:1910.13970.
            """;

    /** Writes the archive. The stream stays open. */
    public void write(boolean withSamples, OutputStream out) throws IOException {
        try {
            writeEntries(withSamples, new ZipOutputStream(out));
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    private void writeEntries(boolean withSamples, ZipOutputStream zip) throws IOException {
        zip.setLevel(Deflater.BEST_SPEED);
        Map<String, String> sources = new HashMap<>();
        folders(paper).forEach((source, own) -> {
            String folder = own + runs.foldersOf(source);
            sources.put(
                    source,
                    folder
                            + (withSamples
                                    ? runs.copy(source, (name, bytes, content) -> add(zip, folder + name, content))
                                    : runs.rootOf(source)));
        });
        Paper portable = portable(paper, record, source -> sources.getOrDefault(source, source));
        add(zip, PaperJson.FILE, PaperJson.write(portable).getBytes(StandardCharsets.UTF_8));
        add(
                zip,
                "README.txt",
                README.formatted(
                                withSamples
                                        ? "has the samples, as their samplers wrote them."
                                        : "is left out. Put the samples where paper.json names them.")
                        .getBytes(StandardCharsets.UTF_8));
        record.files().forEach(file -> add(zip, OUTPUTS + file.name(), files.apply(file.name())));
        add(zip, OUTPUTS + BuildRecord.FILE, record.json());
        zip.finish();
    }

    /** Returns the folder of an archive for each source that has files, with a slash at its end. */
    public static Map<String, String> folders(Paper paper) {
        Map<String, String> folders = new LinkedHashMap<>();
        List<String> taken = new ArrayList<>();
        paper.runs().forEach((name, run) -> {
            for (String source : SpecSources.of(List.of(run))) {
                if (!RunSource.BUILT_IN.matches(source) && !folders.containsKey(source)) {
                    taken.add(PaperNames.suggested(name, "run", taken));
                    folders.put(source, "runs/" + taken.get(taken.size() - 1) + "/");
                }
            }
        });
        return folders;
    }

    /** Returns the paper with other sources, and with the fingerprints by which its runs are known elsewhere. */
    public static Paper portable(Paper paper, BuildRecord record, UnaryOperator<String> sourceOf) {
        return paper.withEachRun((name, run) -> SpecSources.replaced(run, sourceOf)
                .with(
                        DatasetOptions.FINGERPRINT,
                        record.run(name)
                                .map(BuildRecord.RunNumbers::fingerprint)
                                .orElse("")));
    }

    private static void add(ZipOutputStream zip, String name, byte[] content) {
        add(zip, name, new ByteArrayInputStream(content));
    }

    private static void add(ZipOutputStream zip, String name, InputStream content) {
        // A name may have come from someone's archive, and must not lead out of the folder where this one is unpacked.
        if (List.of(name.split("[/\\\\]", -1)).contains("..")) {
            throw new BadInputException(
                    name + " cannot be the name of a file in an archive. Rename it, and upload its run again.");
        }
        try {
            zip.putNextEntry(new ZipEntry(name));
            content.transferTo(zip);
            zip.closeEntry();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
