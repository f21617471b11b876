package org.isopleth.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;

/** The subcommands, and what each takes. */
enum Command {
    SERVE(
            "[--port N] [--data DIR] [--chains DIR]... [--accounts] [--host ADDRESS] [--url URL] [OPTION]...",
            "Start the server (the default)"),
    INFO("ROOT [--json]", "How the files were understood, or the runs in a folder or an archive"),
    STATS("ROOT [PARAM...] [--json]", "Means and limits"),
    DENSITY("ROOT x y:z ... [--json]", "1D (x) and 2D (y:z) densities on their grids"),
    CONVERGE("ROOT [--json] [-o FILE]", "Whether the run has converged, and all the tests"),
    COMPARE("ROOT ROOT [--params a,b,c] [--json]", "The shifts between two runs, and their joint tension"),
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
    BATCH("ROOT-or-INI [--out DIR] [--ignore_rows N]", "The files and plots that the getdist command writes"),
    PAPER_FIGURES("[--out DIR] [--repeats N]", "Figures 2 to 5 of arXiv:1910.13970, redrawn with this engine"),
    BACKUP("FILE.zip [--data DIR]", "All that a server stores, in one file; the server may be running"),
    RESTORE("FILE.zip [--data DIR]", "A backup, into an empty data folder");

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
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String usage() {
        return "isopleth " + word() + " " + synopsis;
    }

    String purpose() {
        return purpose;
    }

    List<Option> options() {
        Stream<Option> own = switch (this) {
            case SERVE ->
                Stream.of(
                        Flags.PORT,
                        Flags.DATA,
                        Flags.CHAINS,
                        Flags.HOST,
                        Flags.URL,
                        Flags.ACCOUNTS,
                        Flags.QUOTA,
                        Flags.RESET);
            case BACKUP, RESTORE -> Stream.of(Flags.DATA);
            case PAPER_FIGURES -> Stream.of(Flags.FIGURES, Flags.REPEATS);
            case INFO, DENSITY -> Stream.of(Flags.JSON);
            case STATS, CORRELATIONS, LIKELIHOOD, COMPARE -> Stream.of(Flags.PARAMS, Flags.JSON);
            case CONVERGE -> Stream.of(Flags.JSON, Flags.DIAGNOSTICS, Flags.PARAMS);
            case EXPORT -> Stream.of(Flags.EXPORT);
            case BATCH -> Stream.of(Flags.OUT, Flags.IGNORE_ROWS);
            case PCA -> Stream.of(Flags.PARAMS, Flags.LOG, Flags.JSON);
            case TABLE ->
                Stream.of(
                        Flags.PARAMS,
                        Flags.FORMAT,
                        Flags.BEST_FIT,
                        Flags.REFERENCE,
                        Flags.MARK_NOISE,
                        Flags.TABLE_OUTPUT);
            case PLOT -> Stream.of(Flags.OUTPUT, Flags.PARAMS, Flags.STYLE, Flags.LOOK);
        };
        Stream<Option> ofRuns = switch (this) {
            case SERVE, INFO, PAPER_FIGURES, BACKUP, RESTORE -> Stream.of();
            case BATCH -> Stream.of(Flags.EDIT);
            case TABLE, PLOT, COMPARE -> Stream.of(Flags.EDIT, Flags.SPEC);
            default -> Stream.of(Flags.EDIT, Flags.SPEC, Flags.RUN);
        };
        Stream<Option> settings = this == PAPER_FIGURES || this == BACKUP || this == RESTORE
                ? Stream.of()
                : Stream.of(Flags.SET, Flags.INI);
        return Stream.of(own, ofRuns, settings).flatMap(Function.identity()).toList();
    }
}
