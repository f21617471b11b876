package org.isopleth.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.cli.Option;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.edits.Edit;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formula.Formula;
import org.isopleth.samples.ColumnRole;
import org.isopleth.spec.FigureOptions;

/** The text of {@code isopleth help}. */
final class Help {
    private static final String ROOT =
            "ROOT is a chain root (chains/base for chains/base_1.txt), any one file of a run,"
                    + "\na folder or an archive. example:cosmology is a built-in run to try.\n";

    private Help() {}

    static String about(List<String> words) {
        if (words.contains("settings")) {
            return settings();
        }
        if (words.contains("edits")) {
            return edits();
        }
        if (words.contains("looks")) {
            return looks();
        }
        return words.stream()
                .flatMap(word -> Commands.named(word).stream())
                .findFirst()
                .map(Help::of)
                .orElseGet(Help::overview);
    }

    private static String overview() {
        StringBuilder text = new StringBuilder("Isopleth: triangle plots and limits from Monte Carlo samples.\n\n");
        for (Command command : Commands.ALL) {
            text.append("  " + command.usage() + "\n      " + command.purpose() + "\n");
        }
        return text + "\n" + ROOT
                + "More: isopleth help COMMAND, isopleth help settings, isopleth help edits, isopleth help looks\n";
    }

    private static String of(Command command) {
        StringBuilder text = new StringBuilder("Usage: " + command.usage() + "\n" + command.purpose() + "\n\n");
        for (Option option : command.options()) {
            String name = (option.getOpt() == null ? "" : "-" + option.getOpt() + ", ") + "--" + option.getLongOpt();
            text.append(line(name + (option.hasArg() ? " " + option.getArgName() : ""), option.getDescription()));
        }
        return text + (command.usage().contains("ROOT") ? "\n" + ROOT : "");
    }

    private static String settings() {
        StringBuilder text = new StringBuilder("Settings for --set and --ini, with their defaults:\n\n");
        for (Setting setting : Setting.values()) {
            text.append(line(setting.key() + "=" + setting.defaultText(), setting.help()));
        }
        return text
                + line(
                        "max_frac_twotail<k>",
                        "Level k has no limit if the density at both bounds is above this fraction of the peak")
                + line("limits[x]", "Prior bounds of x, such as \"0 N\" (N for none) or \"0 360 periodic\"")
                + line("marker[x]", "A reference line at this value of x")
                + "\nIf `isopleth info ROOT` shows that the files were read wrongly:\n\n"
                + line(
                        ReadingCorrections.columnKey("x"),
                        Arrays.stream(ColumnRole.values()).map(ColumnRole::id).collect(Collectors.joining(", ")))
                + line(ReadingCorrections.FORMAT, "table, or getdist for a weight and -ln P before the parameters")
                + line(ReadingCorrections.SAMPLER, "mcmc, nested or uncorrelated")
                + line(ReadingCorrections.CHAINS, "The number of equal chains that lie one after another")
                + line(ReadingCorrections.WALKERS, "The number of chains that take turns, row by row")
                + line(ReadingCorrections.PART, "The array or group that holds the samples")
                + line(ReadingCorrections.TRANSPOSED, "T if each column of a matrix is a sample");
    }

    private static String edits() {
        StringBuilder text =
                new StringBuilder("Steps for --edit, applied in order after burn-in. The files never change.\n\n");
        for (Edit.Kind kind : Edit.Kind.values()) {
            text.append("  --edit '" + kind.example() + "'\n      " + kind.purpose() + "\n");
        }
        return text + "\nWith several runs a step applies to all of them; '2: thin 10' applies only to the second.\n"
                + "Formulas have + - * / ^, pi, minuslogpost and " + String.join(", ", Formula.functionNames())
                + ".\nAn unusual name goes between backquotes.\n";
    }

    private static String looks() {
        StringBuilder text = new StringBuilder("Choices for plot --look, which are also fields of a figure spec:\n\n");
        FigureOptions.ALL.forEach(option -> text.append(line(
                option.key() + (option.defaultText().isEmpty() ? "" : "=" + option.defaultText()), option.expected())));
        return text.toString();
    }

    private static String line(String name, String help) {
        return String.format(Locale.ROOT, "  %-34s %s%n", name, help);
    }
}
