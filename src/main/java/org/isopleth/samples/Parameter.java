package org.isopleth.samples;

/**
 * What is known of one column.
 *
 * @param label LaTeX without dollar signs, or empty if the run gives none; it is untrusted text
 * @param periodic whether the two bounds are the same point, as for an angle
 */
public record Parameter(String name, String label, boolean derived, Bounds bounds, boolean periodic) {
    public Parameter {
        if (name.isEmpty()) {
            throw new IllegalArgumentException("A parameter needs a name");
        }
        if (periodic && !bounds.isClosed()) {
            throw new IllegalArgumentException("Periodic parameter " + name + " needs both bounds");
        }
    }

    /** A sampled parameter with no label and no bounds. */
    public static Parameter named(String name) {
        return new Parameter(name, "", false, Bounds.NONE, false);
    }

    public Parameter withLabel(String newLabel) {
        return new Parameter(name, newLabel, derived, bounds, periodic);
    }

    public Parameter withBounds(Bounds newBounds, boolean isPeriodic) {
        return new Parameter(name, label, derived, newBounds, isPeriodic);
    }

    public Parameter asDerived() {
        return new Parameter(name, label, true, bounds, periodic);
    }
}
