package org.isopleth.density;

/**
 * The part of a plane that the prior allows, in addition to each parameter's own bounds. It may have any shape.
 * Results are cached by mask, so equal masks should be {@code equals}.
 */
@FunctionalInterface
public interface PriorMask {
    PriorMask EVERYWHERE = (x, y) -> true;

    boolean allows(double x, double y);

    /** Returns the same region with its axes swapped. */
    default PriorMask transposed() {
        record Transposed(PriorMask original) implements PriorMask {
            @Override
            public boolean allows(double x, double y) {
                return original.allows(y, x);
            }
        }
        return equals(EVERYWHERE) ? this : new Transposed(this);
    }
}
