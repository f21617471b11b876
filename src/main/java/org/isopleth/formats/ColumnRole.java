package org.isopleth.formats;

import java.util.List;
import java.util.Locale;

/** What a column of a plain table is for, going by its name. Short names such as w, lp and logP are often physical. */
enum ColumnRole {
    PARAMETER(),
    WEIGHT("weight", "weights", "multiplicity", "sampleweight"),
    LOG_WEIGHT("logweight", "logweights", "lnweight", "lnweights", "logwt"),
    CHAIN("chain", "chainid", "walker", "walkerid"),
    COUNTER("draw", "iteration", "iter", "step", "sample", "index", "unnamed:0"),
    LOG_POSTERIOR("logprob", "lnprob", "logprobability", "logpost", "lnpost", "logposterior"),
    MINUS_LOG_POSTERIOR("minuslogpost", "minuslogposterior", "-logpost", "-lnp", "-logl", "-lnl"),
    LOG_LIKELIHOOD("loglikelihood", "loglike", "lnlike", "lnlikelihood", "logl", "lnl"),
    LOG_PRIOR("logprior", "lnprior"),
    /** Stan's, such as {@code stepsize__}. */
    DIAGNOSTIC();

    private final List<String> spellings;

    ColumnRole(String... spellings) {
        this.spellings = List.of(spellings);
    }

    /** Ignores case, dots, underscores and spaces. */
    static ColumnRole of(String name) {
        if (name.equals("lp__")) {
            return LOG_POSTERIOR;
        }
        String spelling =
                name.toLowerCase(Locale.ROOT).replace("_", "").replace(".", "").replace(" ", "");
        for (ColumnRole role : values()) {
            if (role.spellings.contains(spelling)) {
                return role;
            }
        }
        return name.endsWith("__") ? DIAGNOSTIC : PARAMETER;
    }
}
