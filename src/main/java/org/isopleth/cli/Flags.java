package org.isopleth.cli;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import org.isopleth.analysis.settings.Setting;

/** The options of all the subcommands. */
final class Flags {
    static final Option SET = valued("set", "NAME=VALUE", "A setting, repeatable: see `isopleth help settings`");
    static final Option INI = valued("ini", "FILE", "Settings from a GetDist-style .ini file; --set overrides them");
    static final Option EDIT = valued(
            "edit", "STEP", "An edit of the samples, repeatable and applied in order: see `isopleth help edits`");
    static final Option MATCH = valued(
            "match",
            "N:NAME=OWN",
            "Run N's own name for a parameter, repeatable; with nothing after the =, it undoes a match");
    static final Option AS_STORED =
            plain("as-stored", "Do not match names by meaning or spelling, and convert no units");
    static final Option RUN = valued("run", "N", "Which of the spec's runs, counted from 1");
    static final Option DIAGNOSTICS =
            output("FILE", "Also draw traces, ranks and autocorrelations: .pdf, .svg or .png");
    static final Option DIFFERENCE =
            output("FILE", "Also draw the difference, and where zero lies in it: .pdf, .svg or .png");
    static final Option MARK_NOISE = plain("mark-noise", "Underline the digits that are only sampling noise");
    static final Option JSON = plain("json", "Write JSON, at full precision");

    static final Option FORMAT = valued(
            "format",
            "FORMAT",
            "latex (a tabular), document, markdown or csv. By default it follows the ending of -o, or is latex");
    static final Option BEST_FIT = plain("best-fit", "Add each run's best fit, or else its best sample");
    static final Option REFERENCE =
            valued("reference", "N", "Add shifts from run N, counted from 1, in its standard deviations");
    static final Option LAYOUT = valued(
            "layout",
            "ROWS",
            "Whether the rows are runs or parameters. A folder or an archive then means all its runs");
    static final Option GROUPS = plain("groups", "With --layout: make the first folder of each run's path its heading");
    static final Option LEVELS =
            valued("levels", "RULE", "all (the default), first, or mixed: 68%, but 95% for upper and lower limits");
    static final Option LEVEL =
            valued("level", "NAMES=LEVEL", "The one level of some parameters, such as mnu=0.95, repeatable");
    static final Option SCALE =
            valued("scale", "NAMES=FACTOR", "A power of ten to multiply by, such as theta=100, repeatable");
    static final Option UNIT = valued("unit", "NAMES=UNIT", "A unit for the label, such as H0=km/s/Mpc, repeatable");
    static final Option SECTION =
            valued("section", "NAMES=HEADING", "A heading for some parameters, such as 'A_*=Nuisance', repeatable");
    static final Option DERIVED_APART =
            plain("derived-apart", "Put the derived parameters after the sampled ones, below a horizontal line");
    static final Option WITH = valued(
            "with",
            "a,b",
            "Add mean (and sd) or diagnostics (R-hat, ESS) for each parameter; lnz, chi2 or convergence for each run");
    static final Option BOOKTABS = plain("booktabs", "Use the horizontal lines of the LaTeX package booktabs");
    static final Option LONGTABLE = plain("longtable", "Write a LaTeX longtable, which runs over pages");
    static final Option TABLE_OUTPUT = output("FILE", "The file to write, in place of stdout");
    static final Option PARAMS = valued("params", "a,b,c", "The parameters to report on");
    static final Option PLOTTED_PARAMS = valued("params", "a,b,c", "The parameters to draw; up to six by default");
    static final Option FILTER = valued(
            "filter", "WORDS", "Only the runs whose paths have all these words, in any order; -WORD leaves some out");
    static final Option SPEC =
            valued("spec", "FILE", "A figure spec, or an exported figure; any ROOTs replace its runs, in order");
    static final Option STYLE =
            valued("style", "STYLE", "filled (the default), lines, shaded, points or points-and-lines");
    static final Option LOOK = valued(
            "look",
            "NAME=VALUE",
            "A choice such as kind=whiskers or width=86mm, repeatable: see `isopleth help looks`");
    static final Option OUTPUT =
            output("FILE", "The figure to write: .pdf, .svg or .png; or .csv for its curves and contours");
    static final Option EXPORT = output("NAME", "A .csv or .zip file, or else the root of new GetDist files");
    static final Option OUT =
            valued("out", "DIR", "The folder to write in; by default out_dir, or else the working folder");
    static final Option BUILD_OUT = valued("out", "DIR", "The folder for the figures, the tables and numbers.tex");
    static final Option CHECK = plain("check", "Write nothing, and end with status 1 if any file is out of date");
    static final Option ARCHIVE = valued("archive", "FILE.zip", "Also pack the paper and its files into one archive");
    static final Option SAMPLES = plain("samples", "Put the files of the runs into that archive too");
    static final Option FIGURES = valued("out", "DIR", "The folder to write in; paper-figures by default");
    static final Option REPEATS =
            valued("repeats", "N", "Sets of samples for each 2D test, 50 by default; a 1D test gets ten times as many");
    static final Option IGNORE_ROWS = valued(Setting.IGNORE_ROWS.key(), "N", Setting.IGNORE_ROWS.help());
    static final Option PORT = valued("port", "N", "8080 by default, and 0 takes a free one");
    static final Option HOST = valued(
            "host", "ADDRESS", "The address to listen on; any other than the default, 127.0.0.1, turns accounts on");
    static final Option URL =
            valued("url", "URL", "The public address behind a proxy, with any path; turns accounts on");
    static final Option ACCOUNTS = plain("accounts", "Turn accounts on, even on loopback");
    static final Option PRIVATE =
            plain("private", "For one program: a secret address, temporary data, and an end when its input closes");
    static final Option QUOTA = valued("quota", "SIZE", "What each account may store; 20G by default");
    static final Option RESET =
            valued("reset-password", "LOGIN", "Also print a link that sets a new password for this account");
    static final Option DATA = valued("data", "DIR", "Where datasets are stored; isopleth-data by default");
    static final Option CHAINS =
            valued("chains", "DIR", "A folder whose runs can be watched live, with no upload, repeatable");

    private Flags() {}

    /** Returns a command's own options, followed by those of every command that reads a run. */
    static List<Option> withSettings(List<Option> own) {
        return joined(own, SET, INI);
    }

    static List<Option> forOneRun(List<Option> own) {
        return withSettings(joined(own, EDIT, SPEC, RUN));
    }

    static List<Option> forSeveralRuns(List<Option> own) {
        return withSettings(joined(own, EDIT, SPEC, MATCH, AS_STORED));
    }

    private static List<Option> joined(List<Option> first, Option... rest) {
        return Stream.concat(first.stream(), Stream.of(rest)).toList();
    }

    static Option plain(String name, String help) {
        return Option.builder().longOpt(name).desc(help).get();
    }

    static Option valued(String name, String value, String help) {
        return Option.builder().longOpt(name).hasArg().argName(value).desc(help).get();
    }

    private static Option output(String value, String help) {
        return Option.builder("o")
                .longOpt("output")
                .hasArg()
                .argName(value)
                .desc(help)
                .get();
    }
}
