package org.isopleth.samples;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** What a run's ln P includes besides the likelihood. An evidence is right only if this is known. */
public enum PosteriorConvention {
    /** The format of the files decides. */
    AUTO,
    /** It includes the whole prior, normalised. */
    NORMALISED,
    /** It lacks the volume of the flat priors, which the bounds give. */
    FLAT,
    UNKNOWN;

    public static Optional<PosteriorConvention> named(String id) {
        String spelled = id.equalsIgnoreCase("normalized") ? NORMALISED.id() : id;
        return Arrays.stream(values())
                .filter(each -> each.id().equalsIgnoreCase(spelled))
                .findFirst();
    }

    /** Returns the convention that the files state, or else that of the sampler that wrote them. It is never {@link #AUTO}. */
    public static PosteriorConvention of(Run run) {
        Provenance provenance = run.provenance();
        if (provenance.convention() != AUTO) {
            return provenance.convention();
        }
        // These samplers store the normalised prior in a column of its own.
        boolean hasPrior = run.samples().indexOf("minuslogprior") >= 0
                || (provenance.has(ColumnRole.LOG_PRIOR)
                        && Set.of("cosmosis", "getdist", "bilby").contains(run.format()));
        if (hasPrior || run.format().equals("cobaya")) {
            return NORMALISED;
        }
        return run.format().equals("montepython")
                        || (run.format().equals("getdist") && provenance.has(ColumnRole.MINUS_LOG_POSTERIOR))
                ? FLAT
                : UNKNOWN;
    }

    /** Returns the name in settings, files and JSON. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
