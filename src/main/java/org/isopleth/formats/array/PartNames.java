package org.isopleth.formats.array;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isopleth.formats.io.InputFile;

/** What the name of an array, a table or a group says about whether it holds the samples. */
public final class PartNames {
    /** The usual names of samples, with the most likely first. */
    static final List<String> USUAL = List.of(
            "samples",
            "chain",
            "chains",
            "flatchain",
            "flat_samples",
            "flat_chain",
            "posterior",
            "posterior_samples",
            "draws",
            "points",
            "trace");

    private static final Pattern NO_POSTERIOR = Pattern.compile("(?i)(.*[-_ ])?"
            + "(priors?|warm_?up|burn_?in|injections?|predictive|psds?|observed_data|constant_data)"
            + "([-_ ](samples|draws|chains?|data|posterior))?");

    private PartNames() {}

    /** Returns whether the last step of a path is a usual name of samples. */
    public static boolean isUsual(String path) {
        return USUAL.contains(InputFile.lastPart(path).toLowerCase(Locale.ROOT));
    }

    /**
     * Returns whether the last step of a path names something other than the posterior, such as samples of the prior.
     * A name such as {@code flat_prior} can also be that of an analysis, so such a part comes last but is not left out.
     */
    public static boolean isUnlikely(String path) {
        return NO_POSTERIOR.matcher(InputFile.lastPart(path)).matches();
    }

    /** Returns 0 for a path that ends in a usual name, 2 for one that has an unlikely step, and 1 for any other. */
    public static int rank(String path) {
        return Arrays.stream(path.split("/")).anyMatch(PartNames::isUnlikely) ? 2 : isUsual(path) ? 0 : 1;
    }

    /** Returns the name of the analysis at a path, which leaves out the steps that only say that it has samples. */
    public static String analysisOf(String path) {
        String name = Arrays.stream(path.split("/"))
                .filter(step -> !isUsual(step) && !step.equals("mcmc_chains"))
                .collect(Collectors.joining("/"));
        return name.isEmpty() ? path : name;
    }
}
