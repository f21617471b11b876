package org.isopleth.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.cli.Option;

/** The subcommands, and what each takes. */
enum Command {
    SERVE("[--port N] [--data DIR] [--chains DIR]...", "Start the server (the default)"),
    INFO("ROOT [--json]", "How the files were understood, or the runs in a folder or an archive"),
    STATS("ROOT [PARAM...] [--json]", "Means and limits"),
    DENSITY("ROOT x y:z ... [--json]", "1D (x) and 2D (y:z) densities on their grids"),
    CONVERGE("ROOT [--json]", "R-1, correlation lengths, errors of means and split tests"),
    CORRELATIONS("ROOT [PARAM...] [--json]", "Correlation and covariance matrices"),
    PCA("ROOT PARAM... [--log] [--json]", "Principal components: the best-constrained sums or power laws"),
    LIKELIHOOD("ROOT [PARAM...] [--json]", "Likelihood statistics, the best sample and N-dimensional limits"),
    TABLE(
            "ROOT... [--params a,b,c] [--format latex|document|markdown|csv] [--best-fit] [--reference N] [--spec FILE] [-o FILE]",
            "A table of limits, with runs side by side"),
    PLOT(
            "ROOT... [--params a,b,c] [--look NAME=VALUE]... [--spec FILE] -o FILE.{pdf,svg,png,csv}",
            "A figure; a triangle plot by default"),
    EXPORT("ROOT -o NAME[.csv|.zip]", "The samples as GetDist text files, a zip of those, or CSV"),
    BATCH("ROOT-or-INI [--out DIR] [--ignore_rows N]", "The files and plots that the getdist command writes");

    private final String synopsis;
    private final String purpose;

    Command(String synopsis, String purpose) {
        this.synopsis = synopsis;
        this.purpose = purpose;
    }

    static Optional<Command> named(String word) {
        return Arrays.stream(values())
                .filter(command -> command.word().equals(word))
                .findFirst();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String usage() {
        return "isopleth " + word() + " " + synopsis;
    }

    String purpose() {
        return purpose;
    }

    List<Option> options() {
        return switch (this) {
            case SERVE -> List.of(Flags.PORT, Flags.DATA, Flags.CHAINS, Flags.SET, Flags.INI);
            case STATS, CORRELATIONS, LIKELIHOOD -> List.of(Flags.PARAMS, Flags.JSON, Flags.SET, Flags.INI);
            case EXPORT -> List.of(Flags.EXPORT, Flags.SET, Flags.INI);
            case BATCH -> List.of(Flags.OUT, Flags.IGNORE_ROWS, Flags.SET, Flags.INI);
            case INFO, DENSITY, CONVERGE -> List.of(Flags.JSON, Flags.SET, Flags.INI);
            case PCA -> List.of(Flags.PARAMS, Flags.LOG, Flags.JSON, Flags.SET, Flags.INI);
            case TABLE ->
                List.of(
                        Flags.PARAMS,
                        Flags.FORMAT,
                        Flags.BEST_FIT,
                        Flags.REFERENCE,
                        Flags.SPEC,
                        Flags.TABLE_OUTPUT,
                        Flags.SET,
                        Flags.INI);
            case PLOT -> List.of(Flags.OUTPUT, Flags.PARAMS, Flags.STYLE, Flags.LOOK, Flags.SPEC, Flags.SET, Flags.INI);
        };
    }
}
