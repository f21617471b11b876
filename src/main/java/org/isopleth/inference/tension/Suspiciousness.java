package org.isopleth.inference.tension;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
    public static final int MAX_FITTED_PARAMETERS = 16;

    private static final String TOO_GOOD = "The joint run fits better than the two runs together, by ";
    /** A quadratic that leaves more than this of ln L unexplained cannot be carried over to the joint run. */
    private static final double MAX_RESIDUAL = 0.3;

    private static final double MAX_MISMATCH = 0.2;
    /** d − 2 ln S may fall this far below zero, beyond its error, because the posteriors are not Gaussian. */
    private static final double MAX_DEFICIT = 2;

    /**
     * Takes the first run, the second and the joint one, each with ln L as its only column.
     *
     * @throws BadInputException if the three cannot give the figure
     */
    public static Suspiciousness of(List<BlockedSamples> runs) {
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

    /**
     * Tests that the joint run's ln L is the sum of the other two, where those are nearly quadratic. Each run has its
     * parameters and then ln L.
     *
     * @param places for each of the two runs, the columns of the joint run that hold its parameters
     * @return whether the test could be made
     * @throws BadInputException if it fails
     */
    public static boolean checkProduct(List<BlockedSamples> parts, BlockedSamples joint, List<int[]> places) {
        BlockedSamples rows = joint.thinnedTo(1000, 0);
        double[] rest = rows.columns()[rows.dimensions() - 1].clone();
        double tolerance = MAX_MISMATCH;
        for (int k = 0; k < parts.size(); k++) {
            Optional<QuadraticFit> fit = Optional.of(parts.get(k))
                    .filter(part -> part.dimensions() > 1 && part.dimensions() <= MAX_FITTED_PARAMETERS + 1)
                    .flatMap(part -> QuadraticFit.of(part, true))
                    .filter(found -> found.residual() < MAX_RESIDUAL);
            if (fit.isEmpty()) {
                return false;
            }
            double[][] columns = Arrays.stream(places.get(k))
                    .mapToObj(place -> rows.columns()[place])
                    .toArray(double[][]::new);
            double[] predicted = fit.get().at(columns);
            Arrays.setAll(rest, row -> rest[row] - predicted[row]);
            // What a quadratic misses grows with the third or fourth power of the distance.
            tolerance += 5 * fit.get().residual() * Math.pow(1 + fit.get().reachTo(columns), 2);
        }
        if (rows.sd(rest) > tolerance) {
            throw new BadInputException("The joint run's likelihood is not the product of the other two. Give a run"
                    + " with just these two data sets.");
        }
        if (Math.abs(rows.mean(rest)) > tolerance) {
            throw new BadInputException("The joint run's ln L differs by " + Numbers.brief(rows.mean(rest), 3)
                    + " from the sum of the other two. All three must keep or drop the same constants.");
        }
        return tolerance < 1;
    }
}
