package org.isopleth.formats.sampler;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.PosteriorConvention;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code .properties.ini} file says about a run.
 *
 * @param sampler null if it does not say
 */
record PropertiesFile(
        Run.StoredBurnIn burnIn,
        @Nullable SamplerKind sampler,
        Optional<Evidence> evidence,
        double temperature,
        PosteriorConvention convention) {
    static final PropertiesFile NONE =
            new PropertiesFile(Run.StoredBurnIn.NONE, null, Optional.empty(), 1, PosteriorConvention.AUTO);

    /** One line of the form {@code key = value}. */
    private record Setting(String file, int line, String key, String value) {
        BadInputException error(String expected) {
            return BadInputException.at(
                    file, line, key + " is " + ReaderMessages.quote(value) + ". Write " + expected + ".");
        }
    }

    static PropertiesFile read(InputFile file, List<String> warnings) {
        boolean removed = false;
        double ignoreRows = 0;
        SamplerKind sampler = null;
        double logZ = Double.NaN;
        double logZError = Double.NaN;
        double temperature = 1;
        PosteriorConvention convention = PosteriorConvention.AUTO;
        int number = 0;
        for (String line : LineScanner.ofCompanion(file)) {
            number++;
            String content = NamesFile.withoutComment(line).toLowerCase(Locale.ROOT);
            if (content.isEmpty() || content.startsWith(";") || content.startsWith("[")) {
                continue;
            }
            String[] sides = content.split("=", 2);
            if (sides.length < 2) {
                warnings.add(file.name() + ", line " + number + ": " + ReaderMessages.quote(line)
                        + " was skipped, as it is not of the form key = value.");
            } else if (!sides[1].isBlank()) {
                var setting = new Setting(file.name(), number, sides[0].strip(), sides[1].strip());
                switch (setting.key()) {
                    case "burn_removed" -> removed = flag(setting);
                    case "ignore_rows" -> ignoreRows = rows(setting);
                    case "sampler" -> sampler = sampler(setting);
                    case "temperature" -> temperature = temperature(setting);
                    case "log_evidence" -> logZ = NumberParser.valueOf(setting.value());
                    case "log_evidence_error" -> logZError = NumberParser.valueOf(setting.value());
                    case "log_posterior" ->
                        convention = PosteriorConvention.named(setting.value())
                                .orElseThrow(() -> setting.error("normalised, flat or unknown"));
                    default -> {}
                }
            }
        }
        return new PropertiesFile(
                new Run.StoredBurnIn(removed, removed ? 0 : ignoreRows),
                sampler,
                Evidence.ifKnown(logZ, logZError),
                temperature,
                convention);
    }

    private static boolean flag(Setting setting) {
        return switch (setting.value()) {
            case "t", "true", ".true.", "yes", "1" -> true;
            case "f", "false", ".false.", "no", "0" -> false;
            default -> throw setting.error("T or F");
        };
    }

    private static double rows(Setting setting) {
        double rows = NumberParser.valueOf(setting.value());
        if (!Double.isFinite(rows) || rows < 0) {
            throw setting.error("a fraction such as 0.3, or a number of rows");
        }
        return rows;
    }

    private static double temperature(Setting setting) {
        double temperature = NumberParser.valueOf(setting.value());
        if (!(Double.isFinite(temperature) && temperature > 0)) {
            throw setting.error("a number above 0");
        }
        return temperature;
    }

    private static SamplerKind sampler(Setting setting) {
        return switch (setting.value()) {
            case "mcmc" -> SamplerKind.MCMC;
            case "nested", "polychord", "multinest" -> SamplerKind.NESTED;
            case "uncorrelated" -> SamplerKind.UNCORRELATED;
            default -> throw setting.error("mcmc, nested or uncorrelated");
        };
    }
}
