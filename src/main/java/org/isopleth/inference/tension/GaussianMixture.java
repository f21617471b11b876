package org.isopleth.inference.tension;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.isopleth.core.ParallelTasks;

/** A sum of Gaussians that was fitted to samples. The difference of two such sums is another, known exactly. */
record GaussianMixture(List<Component> components) {
    /** So many rows are evaluated at once, which keeps them in the processor's cache. */
    private static final int CHUNK = 512;
    /** A term that is this far below the largest, in its logarithm, is left out of a sum. */
    private static final double NEGLIGIBLE = -14;
    /** A Gaussian is taken to end at this many standard deviations. */
    private static final double REACH = 6;

    int size() {
        return components.size();
    }

    int dimensions() {
        return components.get(0).mean().length;
    }

    GaussianMixture minus(GaussianMixture other) {
        return new GaussianMixture(components.stream()
                .flatMap(one -> other.components.stream().map(one::minus))
                .toList());
    }

    GaussianMixture widened(double factor, double[][] more) {
        return new GaussianMixture(
                components.stream().map(one -> one.widened(factor, more)).toList());
    }

    /**
     * Returns the density on circles, within half a period of a centre. Each Gaussian is repeated at whole periods.
     *
     * @param periods infinite for an axis that has none
     */
    GaussianMixture wrapped(double[] periods, double[] centre) {
        List<Component> all = components;
        for (int axis = 0; axis < periods.length; axis++) {
            double period = periods[axis];
            if (Double.isFinite(period)) {
                List<Component> images = new ArrayList<>();
                for (Component one : all) {
                    double offset = centre[axis] - one.mean()[axis];
                    double reach = period / 2 + REACH * one.sd(axis);
                    for (long turn = (long) Math.ceil((offset - reach) / period);
                            turn * period <= offset + reach;
                            turn++) {
                        images.add(one.moved(axis, turn * period));
                    }
                }
                all = images;
            }
        }
        return new GaussianMixture(all);
    }

    double logDensityAtZero() {
        return logDensity(new double[dimensions()][1])[0];
    }

    double[] logDensity(double[][] columns) {
        int rows = columns[0].length;
        double[] result = new double[rows];
        int chunk = Math.min(CHUNK, rows);
        double[][] part = new double[columns.length][chunk];
        double[][] scratch = new double[columns.length][chunk];
        double[][] terms = new double[size()][chunk];
        double[] sums = new double[chunk];
        for (int from = 0; from < rows; from += chunk) {
            ParallelTasks.stopIfCancelled();
            int count = Math.min(chunk, rows - from);
            for (int axis = 0; axis < columns.length; axis++) {
                System.arraycopy(columns[axis], from, part[axis], 0, count);
            }
            double[] largest = relativeTerms(part, scratch, terms, sums);
            for (int row = 0; row < count; row++) {
                result[from + row] = size() == 1 ? largest[row] : largest[row] + Math.log(sums[row]);
            }
        }
        return result;
    }

    /** Writes each component's density over the largest of its row, and their sums. Returns ln of the largest. */
    double[] relativeTerms(double[][] columns, double[][] scratch, double[][] terms, double[] sums) {
        double[] largest = new double[sums.length];
        Arrays.fill(largest, -Double.MAX_VALUE);
        Arrays.fill(sums, 0);
        for (int k = 0; k < size(); k++) {
            double[] term = terms[k];
            components.get(k).logDensity(columns, scratch, term);
            for (int row = 0; row < term.length; row++) {
                largest[row] = Math.max(largest[row], term[row]);
            }
        }
        for (double[] term : terms) {
            for (int row = 0; row < term.length; row++) {
                term[row] = exp(Math.max(term[row] - largest[row], 2 * NEGLIGIBLE));
            }
            for (int row = 0; row < term.length; row++) {
                sums[row] += term[row];
            }
        }
        return largest;
    }

    /** Returns eˣ for x from −28 to 0, to 1e-6 of the largest. Unlike the library's, it runs on several rows at once. */
    private static double exp(double x) {
        double u = x * (1.0 / 64);
        double y = 1 + u * (1 + u * (0.5 + u * (1.0 / 6 + u * (1.0 / 24))));
        y *= y;
        y *= y;
        y *= y;
        y *= y;
        y *= y;
        return y * y;
    }

    /** Returns columns of random points. */
    double[][] draw(int count, SplittableRandom random) {
        double[][] columns = new double[dimensions()][count];
        double[] z = new double[dimensions()];
        int k = 0;
        double reached = components.get(0).weight();
        for (int row = 0; row < count; row++) {
            while (reached < (row + 0.5) / count && k < size() - 1) {
                reached += components.get(++k).weight();
            }
            Component one = components.get(k);
            for (int i = 0; i < z.length; i++) {
                z[i] = random.nextGaussian();
                double value = one.mean()[i];
                for (int j = 0; j <= i; j++) {
                    value += one.root()[i][j] * z[j];
                }
                columns[i][row] = value;
            }
        }
        return columns;
    }
}
