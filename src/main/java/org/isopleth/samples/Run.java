package org.isopleth.samples;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The output of a sampler as it was read from its files: every row, before any burn-in.
 *
 * @param fixed values that the files declare fixed, and that have no column
 * @param warnings what the reader skipped or had to guess; empty for a clean run
 * @param renamesOfFixed other names for those fixed values that have any
 * @param minimum the result of a search for the best fit, not yet checked against the samples
 */
public record Run(
        String name,
        String format,
        Samples samples,
        Map<String, Double> fixed,
        StoredBurnIn burnIn,
        List<String> warnings,
        Map<String, List<String>> renamesOfFixed,
        Optional<StoredMinimum> minimum,
        Provenance provenance) {
    private static final Pattern NUMBERED = Pattern.compile("(?s).*?(?<!\\d)(\\d{1,9})[^\\d/]*");
    /** A larger number in a file's name is taken to be a date or a job number. */
    private static final int MAX_CHAIN_NUMBER = 9999;

    public Run {
        fixed = Collections.unmodifiableMap(new LinkedHashMap<>(fixed));
        warnings = List.copyOf(warnings);
        renamesOfFixed = Map.copyOf(renamesOfFixed);
    }

    public Run(
            String name,
            String format,
            Samples samples,
            Map<String, Double> fixed,
            StoredBurnIn burnIn,
            List<String> warnings) {
        this(name, format, samples, fixed, burnIn, warnings, Map.of(), Optional.empty(), Provenance.NONE);
    }

    public static Run of(String name, String format, Samples samples) {
        return new Run(name, format, samples, Map.of(), StoredBurnIn.NONE, List.of());
    }

    /**
     * The best fit that a minimiser stored beside the samples.
     *
     * @param ignoresPrior whether it is the maximum of the likelihood, so that a sample may be more probable
     */
    public record StoredMinimum(String file, BestFit point, boolean ignoresPrior) {}

    /**
     * What the files say about burn-in.
     *
     * @param removed whether it was cut before the files were written
     * @param ignoreRows the amount to cut unless the user says otherwise: a fraction if below 1, else rows
     */
    public record StoredBurnIn(boolean removed, double ignoreRows, Optional<BurnInAdvice> advice) {
        public static final StoredBurnIn NONE = new StoredBurnIn(false, 0);
        public static final StoredBurnIn REMOVED = new StoredBurnIn(true, 0);

        public StoredBurnIn(boolean removed, double ignoreRows) {
            this(removed, ignoreRows, Optional.empty());
        }

        public static StoredBurnIn advising(BurnInAdvice advice) {
            return new StoredBurnIn(false, 0, Optional.of(advice));
        }
    }

    /**
     * A burn-in that is suggested to the user, and never applied automatically.
     *
     * @param leastRows how many rows each chain must lose; empty if the amount is only customary
     */
    public record BurnInAdvice(double amount, List<Integer> leastRows, String reason) {}

    public Run withSamples(Samples others) {
        return new Run(name, format, others, fixed, burnIn, warnings, renamesOfFixed, minimum, provenance);
    }

    public Run named(String newName) {
        return new Run(newName, format, samples, fixed, burnIn, warnings, renamesOfFixed, minimum, provenance);
    }

    public Run withFirstWarning(String warning) {
        List<String> all = Stream.concat(Stream.of(warning), warnings.stream().filter(old -> !warning.contains(old)))
                .toList();
        return new Run(name, format, samples, fixed, burnIn, all, renamesOfFixed, minimum, provenance);
    }

    /** Returns the numbers in the names of the files if each chain is a numbered file, and else 1, 2, 3 and so on. */
    public List<Integer> chainNumbers() {
        List<Integer> ofFiles = provenance.files().stream()
                .map(NUMBERED::matcher)
                .filter(Matcher::matches)
                .map(file -> Integer.valueOf(file.group(1)))
                .distinct()
                .toList();
        return ofFiles.size() == samples.chains()
                        && ofFiles.size() > 1
                        && ofFiles.stream().allMatch(number -> number <= MAX_CHAIN_NUMBER)
                ? ofFiles
                : IntStream.rangeClosed(1, samples.chains()).boxed().toList();
    }
}
