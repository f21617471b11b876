package org.isopleth.samples;

/**
 * The weight that corresponds to one step of a chain, by which weights are counted as repeats.
 *
 * @param step the weight of one step
 * @param whole whether every weight is a whole number of steps; if not, a step is the mean weight of a row
 */
public record StepWeight(double step, boolean whole) {
    private static final double MAX_STEPS = 1e15;
    /**
     * If even the smallest weight counts more steps than this, the weights are importance weights that are whole only
     * because the files have too few digits.
     */
    private static final double MAX_STEPS_IN_LIGHTEST_ROW = 1000;
    /** The relative tolerance for a whole number, since files round weights that were divided by their sum. */
    private static final double ROUNDING = 1e-5;

    /**
     * Finds the step. {@code weightUnit} is the weight in the files that corresponds to a weight of 1 here.
     *
     * @param weightUnit what a weight of 1 was in the files
     */
    public static StepWeight of(double[] weights, double weightUnit) {
        double total = 0;
        double minWeight = Double.POSITIVE_INFINITY;
        for (double weight : weights) {
            total += weight;
            minWeight = weight > 0 && weight < minWeight ? weight : minWeight;
        }
        for (double step : new double[] {1 / weightUnit, minWeight}) {
            if (total / step < MAX_STEPS
                    && minWeight / step <= MAX_STEPS_IN_LIGHTEST_ROW
                    && areMultiples(weights, step)) {
                return new StepWeight(step, true);
            }
        }
        return new StepWeight(total / weights.length, false);
    }

    private static boolean areMultiples(double[] weights, double step) {
        for (double weight : weights) {
            double count = weight / step;
            if (Math.abs(count - Math.rint(count)) > ROUNDING * Math.min(count, 100)) {
                return false;
            }
        }
        return true;
    }

    public double stepsIn(double weight) {
        return whole ? Math.rint(weight / step) : weight / step;
    }

    public double[] stepsIn(double[] weights) {
        double[] steps = new double[weights.length];
        for (int row = 0; row < steps.length; row++) {
            steps[row] = stepsIn(weights[row]);
        }
        return steps;
    }
}
