package org.isopleth.lab;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Run;

/** The built-in runs. They are invented, and generated from fixed seeds, so a link to one always shows the same. */
public enum Example {
    COSMOLOGY("cosmology", "Toy lensing survey"),
    CMB("cmb", "Toy CMB"),
    ORBIT("orbit", "Toy planet orbit");

    public static final String PREFIX = "example:";

    private final String id;
    private final String title;

    Example(String id, String title) {
        this.id = id;
        this.title = title;
    }

    public static Example ofSource(String source) {
        return Arrays.stream(values())
                .filter(example -> example.source().equals(source))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no " + source + ". The examples are "
                        + Arrays.stream(values()).map(Example::source).collect(Collectors.joining(", "))));
    }

    /** How a command line or a figure spec names it. */
    public String source() {
        return PREFIX + id;
    }

    public String title() {
        return title;
    }

    public Run generate() {
        return switch (this) {
            case COSMOLOGY -> ToyCosmology.lensing(title);
            case CMB -> ToyCosmology.microwaveBackground(title);
            case ORBIT -> ToyShapes.orbit(title);
        };
    }
}
