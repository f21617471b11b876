package org.isopleth.lab;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.samples.Run;
import org.isopleth.samples.RunSource;

/**
 * The built-in runs. They are invented and generated from fixed seeds, so a link to one always shows the same samples.
 */
public enum Example {
    COSMOLOGY("cosmology", "Toy lensing survey"),
    CMB("cmb", "Toy CMB"),
    BAO("bao", "Toy BAO"),
    SUPERNOVAE("supernovae", "Toy supernovae"),
    CLUSTERS("clusters", "Toy cluster counts"),
    JOINT("joint", "Toy joint analysis"),
    BAO_W0WA("bao-w0wa", "Toy dark energy, BAO"),
    SUPERNOVAE_W0WA("supernovae-w0wa", "Toy dark energy, supernovae"),
    JOINT_W0WA("joint-w0wa", "Toy dark energy, joint"),
    LCDM("lcdm", "Toy expansion, ΛCDM"),
    WCDM("wcdm", "Toy expansion, wCDM"),
    NESTED("nested", "Toy lensing, nested run"),
    TUTORIAL("tutorial", "Toy lensing, slow start"),
    ORBIT("orbit", "Toy planet orbit"),
    SCHOOLS("schools", "Toy schools, pooled"),
    SCHOOLS_SEPARATE("schools-separate", "Toy schools, separate"),
    EXTREMES("extremes", "Hard cases"),
    MANY("many", "Twenty parameters");

    public static final String PREFIX = RunSource.BUILT_IN.prefix();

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

    /** Returns the source by which a command line or a figure spec names it. */
    public String source() {
        return PREFIX + id;
    }

    public String title() {
        return title;
    }

    /** Returns whether it is in the lists of runs to overlay or combine. The others exist to test the figures. */
    public boolean listed() {
        return this != EXTREMES && this != MANY;
    }

    public Run generate() {
        return switch (this) {
            case COSMOLOGY -> ToyCosmology.lensing(title);
            case TUTORIAL -> ToyCosmology.lensingWithSlowStart(title);
            case CMB -> ToyCosmology.microwaveBackground(title);
            case BAO -> ToyProbes.acousticPeaks(title);
            case SUPERNOVAE -> ToyProbes.supernovae(title);
            case CLUSTERS -> ToyProbes.clusters(title);
            case JOINT -> ToyProbes.joint(title);
            case BAO_W0WA -> ToyDarkEnergy.acousticPeaks(title);
            case SUPERNOVAE_W0WA -> ToyDarkEnergy.supernovae(title);
            case JOINT_W0WA -> ToyDarkEnergy.joint(title);
            case NESTED -> ToyNestedRun.lensing(title);
            case LCDM -> ToyExpansion.constant(title);
            case WCDM -> ToyExpansion.free(title);
            case ORBIT -> ToyShapes.orbit(title);
            case SCHOOLS -> ToySchools.pooled(title);
            case SCHOOLS_SEPARATE -> ToySchools.separate(title);
            case EXTREMES -> HardCases.extremes(title);
            case MANY -> HardCases.many(title);
        };
    }
}
