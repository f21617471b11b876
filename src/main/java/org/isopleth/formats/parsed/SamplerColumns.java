package org.isopleth.formats.parsed;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.isopleth.samples.ColumnRole;

/**
 * The names of the columns in which particular samplers keep their records. They are spelt as {@link ColumnNames} compares
 * them. A name that could be a parameter's counts only beside one of the same sampler that could not.
 */
final class SamplerColumns {
    /**
     * The columns of one sampler.
     *
     * @param certain the names that show the sampler. They are bookkeeping, unless their role is that of a parameter
     * @param inCompany the names that are bookkeeping beside any of those
     */
    private record Sampler(Map<String, ColumnRole> certain, Map<String, ColumnRole> inCompany) {
        Sampler(String certain, String inCompany) {
            this(roles(certain), roles(inCompany));
        }
    }

    private static final List<Sampler> SAMPLERS = List.of(
            // Turing and AdvancedHMC.
            new Sampler(
                    "isaccept hamiltonianenergy hamiltonianenergyerror maxhamiltonianenergyerror nomstepsize isadapt"
                            + " numericalerror=divergent logjoint=log-posterior",
                    "lp=log-posterior logdensity nsteps treedepth stepsize acceptancerate accepted"),
            // PyMC, ArviZ, NumPyro and BlackJAX.
            new Sampler(
                    "diverging=divergent isdivergent=divergent treedepth treesize energyerror maxenergyerror meantreeaccept"
                            + " stepsizebar perfcounterdiff perfcounterstart processtimediff reachedmaxtreedepth"
                            + " indexintrajectory largesteigval smallesteigval meanacceptprob numintegrationsteps nleapfrog acceptstat",
                    "lp=log-posterior modellogp=log-posterior divergent=divergent divergences energy potentialenergy stepsize nsteps"
                            + " numsteps depth tune scaling accept accepted acceptprob"),
            // LALInference, whose logw is no weight.
            new Sampler(
                    "deltalogl nullloglikelihood nulllogl deltaloglh1 deltalogll1 deltaloglv1 loglh1 logll1 loglv1"
                            + " chainlogevidence chaindeltalogevidence chainlognoiseevidence chainlogbayesfactor phiorb=parameter",
                    "cycle logp=log-posterior post temperature timestamp adaptstart adaptlength adapttau acl acllength nlocaltemps"
                            + " randomseed adaptationstep logw"),
            // PTMCMCSampler and la_forge.
            new Sampler("chainaccept ptchainaccept ptaccept ptacceptancerate", ""),
            // anesthetic, dynesty, nestle and the other nested samplers.
            new Sampler(
                    "loglbirth logvol logzerr samplesit samplesn samplesid samplesbatch bounditer samplesbound",
                    "nlive logz logx insertion information ncall it cluster"),
            // Any sampler.
            new Sampler(
                    "logw=log-weight lnw=log-weight logwts=log-weight logwgt=log-weight lnwt=log-weight"
                            + " logimportanceweight=log-weight logimportanceweights=log-weight"
                            + " acceptancerate acceptancefraction acceptanceratio acceptrate accrate acceptfrac nlive",
                    ""));

    private SamplerColumns() {}

    /** Parses words such as "lp=log-posterior". A name alone is of a column that is not used. */
    private static Map<String, ColumnRole> roles(String words) {
        Map<String, ColumnRole> roles = new HashMap<>();
        for (String word : words.split(" ")) {
            String[] sides = word.split("=");
            roles.put(
                    sides[0],
                    sides.length == 1
                            ? ColumnRole.UNUSED
                            : ColumnRole.valueOf(sides[1].replace('-', '_').toUpperCase(Locale.ROOT)));
        }
        roles.remove("");
        return Map.copyOf(roles);
    }

    /** Returns the role of a name that is always bookkeeping. */
    static Optional<ColumnRole> certain(String spelling) {
        for (Sampler sampler : SAMPLERS) {
            if (sampler.certain().containsKey(spelling)) {
                return Optional.of(sampler.certain().get(spelling));
            }
        }
        return Optional.empty();
    }

    /** Returns the roles of the names that are bookkeeping in a file which has these names. */
    static Map<String, ColumnRole> beside(Collection<String> spellings) {
        Map<String, ColumnRole> roles = new HashMap<>();
        for (Sampler sampler : SAMPLERS) {
            if (spellings.stream().anyMatch(sampler.certain()::containsKey)) {
                sampler.inCompany().forEach(roles::putIfAbsent);
            }
        }
        return roles;
    }
}
