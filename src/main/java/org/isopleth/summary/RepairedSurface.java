package org.isopleth.summary;

import java.util.List;
import org.isopleth.density.TailResolution;
import org.isopleth.density.repair.PatchedDensity;

/** A repaired joint density. The probability within a contour is the weight of the samples that lie there. */
public record RepairedSurface(PatchedDensity density) implements DensitySurface {
    @Override
    public double at(double x, double y) {
        return density.at(x, y);
    }

    @Override
    public double enclosedAt(double x, double y) {
        return density.heights().fractionAbove(at(x, y));
    }

    @Override
    public double maxResolved() {
        return TailResolution.maxResolved(
                density.heights().fractionAbove(0),
                Math.min(density.effectiveSamples(), density.heights().count()));
    }

    @Override
    public double[] heights(List<Double> levels) {
        return levels.stream().mapToDouble(density.heights()::holding).toArray();
    }

    @Override
    public double peak() {
        return density.peak();
    }

    @Override
    public List<String> warnings() {
        return density.method().note().stream().toList();
    }
}
