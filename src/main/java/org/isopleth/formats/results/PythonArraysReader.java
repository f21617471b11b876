package org.isopleth.formats.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.Archive;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.JsonFiles;
import org.isopleth.formats.io.LocalFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.io.ZipEntries;
import org.isopleth.formats.parsed.EnsembleSamplers;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.SingleFileReader;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.SamplerKind;

/** Reads the samples that the Python package sends: a matrix of columns, or ArviZ's groups, in a {@link PythonArchive}. */
public record PythonArraysReader(InputFile file) implements SingleFileReader {
    public static final Format FORMAT = new Format(
            "python",
            "Arrays from Python",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            new RecognitionRule.ByContent(
                    PythonArraysReader::hasSignature,
                    (file, scan) -> RunCandidate.atFile(file.stem(), new PythonArraysReader(file))));

    /** A zip has the name of its first member at this byte. */
    private static final int FIRST_NAME = 30;

    private static boolean hasSignature(FileStart start) {
        return Archive.isNpz(start.file(), start.head())
                && start.head().startsWith(PythonArchive.DESCRIPTION, FIRST_NAME);
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        try (LocalFile local = LocalFile.of(file);
                Archive zip = ZipEntries.open(local.path(), file)) {
            PythonArchive archive = PythonArchive.of(file, zip.listing(), budget);
            return completed(
                    parsed(archive, corrections, warnings).hasStatedRoles().separatesWalkers(),
                    archive.description(),
                    warnings);
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(file.name(), failure);
        }
    }

    private ParsedRun parsed(PythonArchive archive, ReadingCorrections corrections, List<String> warnings) {
        var columns = new PythonColumns(archive, corrections, warnings);
        if (archive.description().has("groups")) {
            // The run has ArviZ's format, on which the meaning of its ln P depends.
            return new ArvizReader(file, archive, corrections, archive.budget(), warnings)
                    .parsed(ArvizNetcdf.FORMAT, columns::described);
        }
        int[] lengths = archive.chainLengths();
        int rows = Arrays.stream(lengths).sum();
        archive.budget()
                .expect(
                        new HeapBudget.Size(
                                (long) rows
                                        * archive.description().path("columns").size(),
                                rows),
                        1);
        return new ParsedRun(FORMAT, chains(), columns.described(columns.read(rows)), lengths);
    }

    private ParsedRun completed(ParsedRun parsed, JsonNode description, List<String> warnings) {
        if (description.has("sampler")) {
            String id = description.path("sampler").asText();
            parsed.sampler(SamplerKind.withId(id)
                    .orElseThrow(() -> new BadInputException("sampler needs mcmc, nested or uncorrelated, not " + id)));
        }
        if (description.path("ensemble").asBoolean()) {
            warnings.add(EnsembleSamplers.DEPENDENT_WALKERS);
            parsed.burnIn(EnsembleSamplers.BURN_IN);
        }
        double temperature = JsonFiles.number(description.path("temperature"));
        return parsed.fixed(JsonFiles.finiteNumbers(description.path("fixed")), Map.of())
                .temperature(temperature > 0 && Double.isFinite(temperature) ? temperature : 1)
                .evidence(Evidence.ifKnown(
                        JsonFiles.number(description.path("logEvidence")),
                        JsonFiles.number(description.path("logEvidenceError"))));
    }
}
