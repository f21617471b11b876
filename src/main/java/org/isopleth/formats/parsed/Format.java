package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The formats that are read. */
public enum Format {
    GETDIST("GetDist/CosmoMC"),
    COBAYA("Cobaya"),
    MONTEPYTHON("MontePython"),
    COSMOSIS("CosmoSIS"),
    POLYCHORD("PolyChord"),
    MULTINEST("MultiNest"),
    ULTRANEST("UltraNest"),
    STAN("Stan CSV"),
    /** Until the file is opened, and shows which of those that are kept in HDF5 it is. */
    HDF5("HDF5"),
    ARVIZ("ArviZ netCDF"),
    EMCEE("emcee HDF5"),
    BILBY("bilby"),
    BEAST("BEAST"),
    MRBAYES("MrBayes"),
    CODA("CODA"),
    NUMPY("NumPy"),
    TABLE("plain table");

    private final String title;

    Format(String title) {
        this.title = title;
    }

    /** The name in settings, JSON and the library. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Optional<Format> named(String id) {
        return Arrays.stream(values())
                .filter(format -> format.id().equalsIgnoreCase(id))
                .findFirst();
    }

    public static String titleOf(String id) {
        return named(id).map(format -> format.title).orElse(id);
    }
}
