package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.isopleth.formats.io.CellSplitter;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.Preamble;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.table.TableFiles;
import org.isopleth.formats.table.TableLayout;
import org.isopleth.formats.table.TableScanner;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;

/** Reads the logs of BEAST and MrBayes: a file for each chain, with a header and a first column that counts steps. */
record TraceLogReader(Format format, List<InputFile> chains, double burnInFraction) implements RunReader {
    /** Returns the first few names of the header, in lower case. */
    static List<String> leadingNames(FileStart start) {
        return List.of(start.preamble().firstLine().toLowerCase(Locale.ROOT).split("\\s+", 6));
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        TableFiles tables = TableFiles.read(chains, TraceLogReader::scanner, budget, warnings);
        List<ParsedColumn> columns = new ArrayList<>(tables.columns(warnings));
        columns.set(0, columns.get(0).as(ColumnRole.UNUSED));
        // The terms of the likelihood and of the prior would otherwise fill the first plot.
        columns.replaceAll(column -> column.name().matches("(?i).*likelihood.*|logP\\(.*")
                ? column.described(Parameter::asDerived)
                : column);
        var advice = new Run.BurnInAdvice(
                burnInFraction,
                List.of(),
                "The chains start at step 0, far from the posterior, and the files do not mark the burn-in.");
        return new ParsedRun(format, tables.files(), columns, tables.lengths())
                .sampler(SamplerKind.MCMC)
                .burnIn(columns.get(0).values()[0] <= 1 ? Run.StoredBurnIn.advising(advice) : Run.StoredBurnIn.NONE);
    }

    private static TableScanner scanner(InputFile file) {
        Preamble start = Preamble.of(file);
        char delimiter = start.firstLine().contains("\t") ? '\t' : CellSplitter.WHITE_SPACE;
        return new TableScanner(file, TableLayout.withHeader(start, delimiter), TraceLogReader::roleOf, true);
    }

    private static ColumnRole roleOf(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "posterior", "joint" -> ColumnRole.LOG_POSTERIOR;
            case "likelihood", "lnl", "lnlike" -> ColumnRole.LOG_LIKELIHOOD;
            case "prior", "lnpr", "lnprior" -> ColumnRole.LOG_PRIOR;
            case "replicate_id" -> ColumnRole.CHAIN;
            default -> ColumnRole.PARAMETER;
        };
    }
}
