package org.isopleth.samples;

import java.util.List;
import java.util.stream.Stream;

/**
 * The description of one column: its name, label and prior range.
 *
 * @param label LaTeX without dollar signs, or empty if the run gives none; it is untrusted text
 * @param periodic whether the two bounds are the same point, as for an angle
 * @param renames other names for the same quantity, by which it is matched across runs
 * @param scale the factor that turns a stored value into the quantity that the name stands for, as MontePython has it
 * @param bookkeeping whether it is only a record that the sampler kept, such as an acceptance rate. Such a column can be
 *     asked for by name, but is never listed, exported or tested for convergence
 */
public record Parameter(
        String name,
        String label,
        boolean derived,
        Bounds bounds,
        boolean periodic,
        List<String> renames,
        double scale,
        boolean bookkeeping) {
    /** The bookkeeping column that keeps ln of the prior, so that ln L can be told from ln P. */
    public static final Parameter LOG_PRIOR = named("ln prior").withBookkeeping(true);

    /** A range that passes a bound by less than this share of the period was only rounded. */
    private static final double MAX_OVERSHOOT = 0.01;

    public Parameter {
        renames = renames.stream()
                .filter(other -> !other.isEmpty() && !other.equals(name))
                .distinct()
                .toList();
        if (name.isEmpty()) {
            throw new IllegalArgumentException("A parameter needs a name");
        }
        if (periodic && !bounds.isClosed()) {
            throw new IllegalArgumentException("Periodic parameter " + name + " needs both bounds");
        }
    }

    public Parameter(
            String name, String label, boolean derived, Bounds bounds, boolean periodic, List<String> renames) {
        this(name, label, derived, bounds, periodic, renames, 1, false);
    }

    public Parameter(String name, String label, boolean derived, Bounds bounds, boolean periodic) {
        this(name, label, derived, bounds, periodic, List.of());
    }

    /** Returns a sampled parameter with no label and no bounds. */
    public static Parameter named(String name) {
        return new Parameter(name, "", false, Bounds.NONE, false);
    }

    /** Returns the label, or else the symbol that the name spells. The result is empty if there is neither. */
    public String labelOrSymbol() {
        return label.isBlank() ? DefaultLabels.of(name).orElse("") : label;
    }

    /** Returns the value moved by whole periods to within the bounds, if the parameter is periodic. */
    public double wrapped(double value) {
        return periodic ? bounds.wrapped(value) : value;
    }

    /** Returns the period of a periodic parameter that holds a range: its bounds, unless the range runs across one. */
    public Bounds turnHolding(Bounds range) {
        double slack = MAX_OVERSHOOT * bounds.width();
        boolean across = range.lower() < bounds.lower() - slack || range.upper() > bounds.upper() + slack;
        return across && range.isClosed() ? new Bounds(range.lower(), range.lower() + bounds.width()) : bounds;
    }

    public Parameter withLabel(String newLabel) {
        return new Parameter(name, newLabel, derived, bounds, periodic, renames, scale, bookkeeping);
    }

    public Parameter withBounds(Bounds newBounds, boolean isPeriodic) {
        return new Parameter(name, label, derived, newBounds, isPeriodic, renames, scale, bookkeeping);
    }

    public Parameter asDerived() {
        return new Parameter(name, label, true, bounds, periodic, renames, scale, bookkeeping);
    }

    public Parameter withScale(double newScale) {
        return new Parameter(name, label, derived, bounds, periodic, renames, newScale, bookkeeping);
    }

    /** Returns a copy that is bookkeeping, or that no longer is. Bookkeeping counts as derived. */
    public Parameter withBookkeeping(boolean isBookkeeping) {
        return new Parameter(
                name,
                label,
                isBookkeeping || (derived && !bookkeeping),
                bounds,
                periodic,
                renames,
                scale,
                isBookkeeping);
    }

    public Parameter withRenames(List<String> newRenames) {
        return new Parameter(name, label, derived, bounds, periodic, newRenames, scale, bookkeeping);
    }

    /** Returns a copy with a new name. The old name becomes the first of its renames. */
    public Parameter renamed(String newName) {
        return new Parameter(
                newName,
                label,
                derived,
                bounds,
                periodic,
                Stream.concat(Stream.of(name), renames.stream()).toList(),
                scale,
                bookkeeping);
    }
}
