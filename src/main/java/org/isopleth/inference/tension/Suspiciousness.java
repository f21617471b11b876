package org.isopleth.inference.tension;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.special.Gamma;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.summary.gaussian.Tension;

/**
 * The tension between two data sets, from their runs and their joint run (arXiv:1902.04029).
 *
 * <pre>ln S = ⟨ln L⟩_AB − ⟨ln L⟩_A − ⟨ln L⟩_B,   d = d_A + d_B − d_AB,   d_X = 2 var(ln L)_X</pre>
 *
 * <p>For Gaussian posteriors, d − 2 ln S follows χ² with d degrees of freedom. Each error is one standard deviation,
 * from the scatter of blocks.
 */
public record Suspiciousness(
        double logS,
        double logSError,
        double dimensions,
        double dimensionsError,
        double probability,
        double probabilityError,
        double sigmas,
        double sigmasError) {
    private static final String TOO_GOOD = "The joint run fits better than the two runs together, by ";
    /** d − 2 ln S may fall this far below zero, beyond its error, because the posteriors are not Gaussian. */
    private static final double MAX_DEFICIT = 2;

    /**
     * Takes the first run, the second and the joint one, each with ln L as its only column.
     *
     * @param parameters the most that both data sets can constrain
     * @throws BadInputException if the three cannot give the figure
     */
    public static Suspiciousness of(List<BlockedSamples> runs, int parameters) {
        double logS = 0;
        double dimensions = 0;
        double[] ofLogS = new double[3 * BlockedSamples.BLOCKS];
        double[] ofDimensions = new double[ofLogS.length];
        for (int k = 0; k < 3; k++) {
            BlockedSamples run = runs.get(k);
            int sign = k == 2 ? 1 : -1;
            double[] values = run.columns()[0];
            double mean = run.mean(values);
            double[] squares = Arrays.stream(values)
                    .map(value -> 2 * (value - mean) * (value - mean))
                    .toArray();
            logS += sign * mean;
            dimensions -= sign * run.mean(squares);
            double[] first = run.blockDeviations(values);
            double[] second = run.blockDeviations(squares);
            for (int block = 0; block < BlockedSamples.BLOCKS; block++) {
                ofLogS[k * BlockedSamples.BLOCKS + block] = sign * first[block];
                ofDimensions[k * BlockedSamples.BLOCKS + block] = -sign * second[block];
            }
        }
        double dimensionsError = BlockedSamples.errorFrom(ofDimensions);
        double logSError = BlockedSamples.errorFrom(ofLogS);
        // Heavy tails can give a parameter a few dimensions, but no more.
        if (dimensions > 4 * parameters + 6) {
            throw new BadInputException("The scatter of ln L gives " + Numbers.brief(dimensions, 3)
                    + " shared dimensions, which is far too many for " + Numbers.count(parameters, "parameter")
                    + ". Cut the burn-in or any chain that disagrees with the others, and give the runs with all"
                    + " their sampled parameters.");
        }
        check(logS, logSError, dimensions, dimensionsError);
        double sigmas = sigmas(logS, dimensions);
        double[] changes = new double[ofLogS.length];
        for (int k = 0; k < changes.length; k++) {
            changes[k] = sigmas(logS + ofLogS[k], dimensions + ofDimensions[k]) - sigmas;
        }
        double error = BlockedSamples.errorFrom(changes);
        double slope = Math.sqrt(2 / Math.PI) * Math.exp(-sigmas * sigmas / 2);
        return new Suspiciousness(
                logS,
                logSError,
                dimensions,
                dimensionsError,
                probability(logS, dimensions),
                slope * error,
                sigmas,
                error);
    }

    private static void check(double logS, double logSError, double dimensions, double dimensionsError) {
        if (!(dimensions > 2 * dimensionsError)) {
            throw new BadInputException(
                    "The number of parameters that both data sets constrain comes out as "
                            + Numbers.brief(dimensions, 2) + " ± " + Numbers.brief(dimensionsError, 2)
                            + ", which is not clearly above zero. If they do share some, cut the burn-in or run the chains longer.");
        }
        if (dimensions - 2 * logS < -MAX_DEFICIT - 3 * Math.hypot(dimensionsError, 2 * logSError)) {
            throw new BadInputException(TOO_GOOD
                    + Numbers.brief(2 * logS - dimensions, 3) + " in χ², which is impossible. It lacks some of their"
                    + " data, or its ln L has another constant.");
        }
    }

    /** Returns whether a refusal says that the joint run cannot be the product of the two, so that ln R is wrong too. */
    public static boolean isImpossible(String reason) {
        return reason.startsWith(TOO_GOOD);
    }

    private static double probability(double logS, double dimensions) {
        return Gamma.regularizedGammaQ(dimensions / 2, Math.max(0, dimensions / 2 - logS));
    }

    private static double sigmas(double logS, double dimensions) {
        return Tension.sigmas(probability(logS, dimensions), dimensions - 2 * logS, dimensions);
    }
}
