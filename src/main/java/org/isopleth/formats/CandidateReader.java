package org.isopleth.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.PartNames;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.HeapPool;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.samples.Run;

/**
 * Reads a run that has been recognised, in its own format or in the one that the user chose, within a memory budget.
 */
record CandidateReader(RunCandidate run, FormatList formats) {
    Run read(ReadingCorrections corrections, HeapPool pool) {
        RunReader chosen = corrections
                .formatId()
                .flatMap(formats::named)
                .map(this::readerOf)
                .orElse(run.reader());
        return HeapBudget.spend(pool, ReaderMessages.describe(run.reader().chains()), budget -> {
            List<String> warnings = new ArrayList<>(run.notes());
            Run result =
                    chosen.read(corrections, budget, warnings).toRun(run.title(), choices(), corrections, warnings);
            budget.refuseIfTooLong(result.samples().rows());
            return namedByAnalysis(result, chosen);
        });
    }

    /** Adds the name of the analysis that was read to that of the run, if its file has several. */
    private static Run namedByAnalysis(Run read, RunReader reader) {
        List<String> parts = read.provenance().choices().parts();
        if (parts.size() < 2 || !reader.analyses().contains(parts.get(0))) {
            return read;
        }
        return read.named(read.name() + " " + PartNames.analysisOf(parts.get(0)));
    }

    /** Returns the formats in which the files can be read, with their own first. It is empty if there is no choice. */
    private List<Format> choices() {
        Format.RowLayout layout = run.reader().rowLayout();
        Stream<Format> others = formats.formats().stream()
                .filter(format -> ruleOf(format, layout).isPresent());
        List<Format> choices = Stream.concat(Stream.of(run.reader().format()), others)
                .distinct()
                .toList();
        return choices.size() == 1 ? List.of() : choices;
    }

    private static Optional<RecognitionRule.OnRequest> ruleOf(Format format, Format.RowLayout layout) {
        return format.rulesOf(RecognitionRule.OnRequest.class).stream()
                .filter(rule -> rule.layouts().contains(layout))
                .findFirst();
    }

    private RunReader readerOf(Format format) {
        if (format.equals(run.reader().format())) {
            return run.reader();
        }
        return ruleOf(format, run.reader().rowLayout())
                .orElseThrow(() -> notAChoice(format))
                .readerOf()
                .apply(run);
    }

    private BadInputException notAChoice(Format format) {
        List<String> ids = choices().stream().map(Format::id).toList();
        return new BadInputException(run.id() + " cannot be read with format=" + format.id() + ". "
                + (ids.isEmpty()
                        ? "Its content determines the format, so clear that setting."
                        : "The choices are " + String.join(", ", ids) + "."));
    }
}
