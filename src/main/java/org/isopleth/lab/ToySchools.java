package org.isopleth.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;

/**
 * Exact draws of a hierarchical model of 80 invented schools: yⱼ ~ N(θⱼ, σⱼ²) and θⱼ ~ N(μ, τ²), with flat priors on μ and
 * τ (Gelman et al., Bayesian Data Analysis, section 5.4).
 */
final class ToySchools {
    private static final int SCHOOLS = 80;
    private static final int ROWS = 4000;
    private static final int GRID = 2000;
    private static final double MAX_TAU = 10;

    private final double[] effects = new double[SCHOOLS];
    private final double[] errors = new double[SCHOOLS];

    private ToySchools() {
        Random random = ToyRuns.random(41, 0);
        for (int school = 0; school < SCHOOLS; school++) {
            errors[school] = 1.2 + 2.4 * random.nextDouble();
            effects[school] = 2 + 3 * random.nextGaussian() + errors[school] * random.nextGaussian();
        }
    }

    /** Each school learns from the others, so its effect is drawn towards their mean. */
    static Run pooled(String name) {
        var data = new ToySchools();
        double[] below = new double[GRID];
        Arrays.setAll(
                below,
                k -> (k == 0 ? 0 : below[k - 1])
                        + data.given((k + 0.5) * MAX_TAU / GRID).density());
        Random random = ToyRuns.random(41, 1);
        double[][] columns = new double[2 + SCHOOLS][ROWS];
        for (int row = 0; row < ROWS; row++) {
            int cell = Math.abs(Arrays.binarySearch(below, random.nextDouble() * below[GRID - 1]) + 1);
            double tau = (cell + random.nextDouble()) * MAX_TAU / GRID;
            Conditional mean = data.given(tau);
            double mu = mean.centre() + mean.sd() * random.nextGaussian();
            columns[0][row] = mu;
            columns[1][row] = tau;
            for (int school = 0; school < SCHOOLS; school++) {
                double error = data.errors[school];
                double trust = tau * tau / (tau * tau + error * error);
                columns[2 + school][row] = mu
                        + trust * (data.effects[school] - mu)
                        + error * StrictMath.sqrt(trust) * random.nextGaussian();
            }
        }
        List<Parameter> parameters = new ArrayList<>(List.of(
                Parameter.named("mu").withLabel("\\mu"),
                Parameter.named("tau").withLabel("\\tau").withBounds(new Bounds(0, MAX_TAU), false)));
        parameters.addAll(thetas());
        return ToyRuns.independent(name, parameters, columns);
    }

    /** Each school has only its own data. */
    static Run separate(String name) {
        var data = new ToySchools();
        Random random = ToyRuns.random(41, 2);
        double[][] columns = new double[SCHOOLS][ROWS];
        for (int school = 0; school < SCHOOLS; school++) {
            for (int row = 0; row < ROWS; row++) {
                columns[school][row] = data.effects[school] + data.errors[school] * random.nextGaussian();
            }
        }
        return ToyRuns.independent(name, thetas(), columns);
    }

    private static List<Parameter> thetas() {
        List<Parameter> thetas = new ArrayList<>();
        for (int school = 1; school <= SCHOOLS; school++) {
            thetas.add(Parameter.named("theta[" + school + "]").withLabel("\\theta_{" + school + "}"));
        }
        return thetas;
    }

    /** The Gaussian of μ at one τ, and the marginal density of that τ on any scale. */
    private record Conditional(double centre, double sd, double density) {}

    private Conditional given(double tau) {
        double precision = 0;
        double sum = 0;
        double squares = 0;
        double logDensity = 0;
        for (int school = 0; school < SCHOOLS; school++) {
            double weight = 1 / (tau * tau + errors[school] * errors[school]);
            precision += weight;
            sum += weight * effects[school];
            squares += weight * effects[school] * effects[school];
            logDensity += StrictMath.log(weight) / 2;
        }
        double sd = 1 / StrictMath.sqrt(precision);
        return new Conditional(
                sum / precision, sd, sd * StrictMath.exp(logDensity - (squares - sum * sum / precision) / 2));
    }
}
