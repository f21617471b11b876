package org.isopleth.formats.array;

/** Tells from the values which of an array's first two axes runs along the chains. */
final class StepAxis {
    /** Neighbours are alike if they differ by less than this share of the variance that unrelated values would. */
    private static final double ALIKE = 0.6;

    private static final double UNRELATED = 0.85;
    private static final int ELEMENTS_COMPARED = 8;
    /** Along a shorter axis, neighbours could be alike by chance. */
    private static final int MIN_STEPS = 5;

    private StepAxis() {}

    /** Returns whether neighbours are alike along this axis, as steps are, and unrelated along the other, as chains are. */
    static boolean isClearly(NdArray array, int axis) {
        int[] shape = array.shape();
        if (shape[axis] < MIN_STEPS || shape[1 - axis] < 2) {
            return false;
        }
        int width = array.values().length / shape[0] / shape[1];
        double along = 0;
        double across = 0;
        int counted = 0;
        for (int element = 0; element < Math.min(width, ELEMENTS_COMPARED); element++) {
            double[] differences = neighbourDifferences(array, width, element);
            if (Double.isFinite(differences[0] + differences[1])) {
                along += differences[axis];
                across += differences[1 - axis];
                counted++;
            }
        }
        return along < ALIKE * counted && across > UNRELATED * counted;
    }

    /** Returns the mean squared difference of neighbours along each axis, over twice the variance. */
    private static double[] neighbourDifferences(NdArray array, int width, int element) {
        int first = array.shape()[0];
        int second = array.shape()[1];
        double[] values = array.values();
        double[] squares = new double[2];
        double sum = 0;
        double sumOfSquares = 0;
        for (int sample = 0; sample < first * second; sample++) {
            int at = sample * width + element;
            double down = sample < second ? 0 : values[at] - values[at - second * width];
            double right = sample % second == 0 ? 0 : values[at] - values[at - width];
            double offset = values[at] - values[element];
            squares[0] += down * down;
            squares[1] += right * right;
            sum += offset;
            sumOfSquares += offset * offset;
        }
        double count = (double) first * second;
        double twiceVariance = 2 * (sumOfSquares - sum * sum / count) / count;
        return new double[] {squares[0] / (count - second) / twiceVariance, squares[1] / (count - first) / twiceVariance
        };
    }
}
