package org.isopleth.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How well a Hamiltonian chain moves between levels of energy (Betancourt 2016, arXiv:1604.00695).
 *
 * <pre>E-BFMI = Σ (Eₙ − Eₙ₋₁)² / Σ (Eₙ − Ē)²</pre>
 *
 * <p>Only a new momentum changes the energy. If those changes are small beside its whole range, the chain seldom
 * reaches the tails.
 *
 * @param deviations each energy minus the chain's mean
 * @param changes each energy minus the one before
 */
public record EnergyMixing(double[] deviations, double[] changes) {
    public static final double MIN_BFMI = 0.3;

    /** Takes one chain's energies. Any that are not finite are left out. */
    public static EnergyMixing of(double[] energies) {
        double[] finite = Arrays.stream(energies).filter(Double::isFinite).toArray();
        double mean = Arrays.stream(finite).average().orElse(0);
        return new EnergyMixing(
                Arrays.stream(finite).map(energy -> energy - mean).toArray(),
                IntStream.range(1, finite.length)
                        .mapToDouble(row -> finite[row] - finite[row - 1])
                        .toArray());
    }

    /** Returns the E-BFMI, or NaN if the energy does not vary. */
    public double bfmi() {
        double changed = sumOfSquares(changes);
        return changed > 0 ? changed / sumOfSquares(deviations) : Double.NaN;
    }

    private static double sumOfSquares(double[] values) {
        return Arrays.stream(values).map(value -> value * value).sum();
    }
}
