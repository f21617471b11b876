package org.isopleth.formats.parsed;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.isopleth.samples.ColumnRole;

/**
 * Guesses the role of a column from its name. Short names such as w, lp and logP are often physical, so they are given
 * no role.
 */
public final class ColumnNames {
    private static final Map<ColumnRole, Set<String>> SPELLINGS = Map.of(
            ColumnRole.WEIGHT,
            Set.of("weight", "weights", "multiplicity", "sampleweight", "importanceweight", "posteriorweight"),
            ColumnRole.LOG_WEIGHT,
            Set.of("logweight", "logweights", "lnweight", "lnweights", "logwt"),
            ColumnRole.CHAIN,
            Set.of("chain", "chainid", "walker", "walkerid"),
            ColumnRole.LOG_POSTERIOR,
            Set.of("logprob", "lnprob", "logprobability", "lnprobability", "logpost", "lnpost", "logposterior"),
            ColumnRole.MINUS_LOG_POSTERIOR,
            Set.of("minuslogpost", "minuslogposterior", "-logpost", "-lnp", "-logl", "-lnl"),
            ColumnRole.LOG_LIKELIHOOD,
            Set.of("loglikelihood", "loglike", "lnlike", "lnlikelihood", "logl", "lnl"),
            ColumnRole.LOG_PRIOR,
            Set.of("logprior", "lnprior"));
    private static final Set<String> COUNTERS =
            Set.of("draw", "iteration", "iter", "step", "sample", "index", "unnamed:0", "indexlevel0");
    private static final Set<String> PERHAPS_WEIGHTS = Set.of(
            "w", "wt", "wts", "wgt", "wgts", "mult", "count", "counts", "importance", "imp", "iw", "isw", "repeats");

    /** These are often physical, so they stand for ln P only if their values bear it out. */
    private static final Set<String> PERHAPS_LOG_POSTERIOR =
            Set.of("lp", "logp", "lnp", "logdensity", "logtarget", "post", "posterior");

    private static final Set<String> STEP_COUNTERS =
            Set.of("draw", "iteration", "iter", "step", "sample", "state", "gen", "cycle");

    private static final Pattern WEIGHTS = Pattern.compile("[a-z]*weights?");
    private static final Pattern LOG_WEIGHTS = Pattern.compile("(log|ln)(w|wts?|wgt|[a-z]*weights?)");

    private ColumnNames() {}

    public static ColumnRole roleOf(String name) {
        ColumnRole general = generalRoleOf(name);
        return general == ColumnRole.PARAMETER
                ? SamplerColumns.certain(spelling(name)).orElse(general)
                : general;
    }

    /** Returns the role by the names that many samplers share. Unlike a sampler's own records, these columns cannot be plotted. */
    static ColumnRole generalRoleOf(String name) {
        if (name.endsWith("__")) {
            return name.equals("lp__")
                    ? ColumnRole.LOG_POSTERIOR
                    : name.equals("divergent__") ? ColumnRole.DIVERGENT : spelt(name, ColumnRole.UNUSED);
        }
        return spelt(name, isCounter(name) ? ColumnRole.UNUSED : ColumnRole.PARAMETER);
    }

    private static ColumnRole spelt(String name, ColumnRole otherwise) {
        String spelling = spelling(name);
        for (Map.Entry<ColumnRole, Set<String>> role : SPELLINGS.entrySet()) {
            if (role.getValue().contains(spelling)) {
                return role.getKey();
            }
        }
        return otherwise;
    }

    public static boolean isCounter(String name) {
        return COUNTERS.contains(spelling(name));
    }

    /** Returns whether it counts the steps of a chain, and not just the rows of a table. */
    public static boolean countsSteps(String name) {
        return STEP_COUNTERS.contains(spelling(name));
    }

    /** Returns whether it could be the temperature of a chain in parallel tempering, or its inverse. */
    public static boolean mayBeTemperature(String name) {
        return spelling(name).matches("t|(inv|inverse)?temp(erature)?s?|(pt)?betas?");
    }

    static boolean mayBeLogPosterior(String name) {
        return PERHAPS_LOG_POSTERIOR.contains(spelling(name));
    }

    static boolean mayBeWeights(String name) {
        return PERHAPS_WEIGHTS.contains(spelling(name))
                || WEIGHTS.matcher(spelling(name)).matches();
    }

    public static boolean mayBeLogWeights(String name) {
        return LOG_WEIGHTS.matcher(spelling(name)).matches();
    }

    /** Returns the name in lower case, without dots, underscores and spaces. */
    static String spelling(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace(".", "").replace(" ", "");
    }
}
