package org.isopleth.formats.sampler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.table.ChainFiles;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Run;
import org.jspecify.annotations.Nullable;

/** The best fit that a minimiser left beside a run: CosmoMC's list of values, or Cobaya's chain of one row. */
final class MinimumFile {
    private static final List<String> ENDINGS = List.of("minimum.txt", "minimum", "bestfit.txt", "bestfit");
    private static final String MINUS_LOG_LIKE = "-log(Like)";

    private MinimumFile() {}

    /** Returns the file of a run whose names start with the prefix, such as a root and a dot. */
    static @Nullable InputFile of(String prefix, FileListing listing) {
        return listing.first(ENDINGS.stream().map(ending -> prefix + ending).toArray(String[]::new));
    }

    /** Reads the best fit. The samples are usable without it, so an error in the file is only a warning. */
    static Optional<Run.StoredMinimum> read(@Nullable InputFile file, List<String> warnings) {
        if (file == null) {
            return Optional.empty();
        }
        try {
            boolean isRow = file.extension().equals("txt");
            BestFit point = isRow ? fromRow(file) : fromList(file);
            boolean ignoresPrior = (isRow ? file.stem() : file.plainName()).endsWith("bestfit");
            return Optional.of(new Run.StoredMinimum(file.name(), point, ignoresPrior));
        } catch (BadInputException damage) {
            warnings.add("The stored best fit is not used. " + damage.getMessage());
            return Optional.empty();
        }
    }

    /**
     * Reads CosmoMC's layout: lines of {@code key = value}, then lines of index, value, name and label, then a table of
     * χ² by data set.
     */
    private static BestFit fromList(InputFile file) {
        Map<String, Double> values = new HashMap<>();
        double minusLogPosterior = Double.NaN;
        int line = 0;
        for (String text : LineScanner.ofCompanion(file)) {
            line++;
            String[] fields = NamesFile.fields(text, 4);
            if (fields.length == 0) {
                continue;
            }
            if (fields[0].matches("\\d+") && fields.length >= 3) {
                put(values, NamesFile.withoutStar(fields[2]), NumberParser.valueOf(fields[1]), file, line);
            } else if (values.isEmpty() && text.contains("=")) {
                if (fields[0].startsWith(MINUS_LOG_LIKE)) {
                    minusLogPosterior = NumberParser.valueOf(NumberParser.trim(text.substring(text.indexOf('=') + 1)));
                }
            } else if (fields[0].equals(MINUS_LOG_LIKE)) {
                break;
            } else {
                throw BadInputException.at(file.name(), line, "an index, a value and a name were expected.");
            }
        }
        return point(values, minusLogPosterior, file);
    }

    private static BestFit fromRow(InputFile file) {
        List<String> names = CobayaReader.header(file);
        Map<String, Double> values = new HashMap<>();
        double minusLogPosterior = Double.NaN;
        try (var lines = new LineScanner(file)) {
            while (lines.next()) {
                String[] fields = NamesFile.fields(lines.text(), InputSizeLimits.COLUMNS);
                if (fields.length == 0) {
                    continue;
                }
                if (fields.length != ChainFiles.LEADING_COLUMNS + names.size() || !lines.isTerminated()) {
                    throw lines.error("the row is cut short, or does not match the header.");
                }
                minusLogPosterior = NumberParser.valueOf(fields[1]);
                for (int index = 0; index < names.size(); index++) {
                    double value = NumberParser.valueOf(fields[ChainFiles.LEADING_COLUMNS + index]);
                    put(values, names.get(index), value, file, lines.number());
                }
            }
        }
        return point(values, minusLogPosterior, file);
    }

    private static void put(Map<String, Double> values, String name, double value, InputFile file, long line) {
        if (values.put(name, value) != null) {
            throw BadInputException.at(file.name(), line, ReaderMessages.quote(name) + " has a second value.");
        }
    }

    private static BestFit point(Map<String, Double> values, double minusLogPosterior, InputFile file) {
        values.values().removeIf(value -> !Double.isFinite(value));
        if (values.isEmpty()) {
            throw new BadInputException(file.name() + " has no values.");
        }
        return new BestFit(
                values, Double.isFinite(minusLogPosterior) ? minusLogPosterior : Double.NaN, BestFit.Origin.MINIMISER);
    }
}
