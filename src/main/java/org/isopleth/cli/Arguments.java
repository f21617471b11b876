package org.isopleth.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.samples.ParameterNames;
import org.isopleth.spec.EditLines;
import org.isopleth.spec.FigureSpec;

/** The parsed arguments of a subcommand. */
final class Arguments {
    private final Command command;
    private final CommandLine line;

    Arguments(Command command, List<String> words) {
        this.command = command;
        Options options = new Options();
        command.options().forEach(options::addOption);
        try {
            line = DefaultParser.builder()
                    .setAllowPartialMatching(false)
                    .get()
                    .parse(options, words.toArray(String[]::new));
        } catch (ParseException fault) {
            throw usageError(command, String.valueOf(fault.getMessage()));
        }
    }

    private static BadInputException usageError(Command command, String cause) {
        return new BadInputException(cause + "\nUsage: " + command.usage());
    }

    BadInputException usageError(String cause) {
        return usageError(command, cause);
    }

    /** Returns the arguments that belong to no option. */
    List<String> operands() {
        return line.getArgList();
    }

    void refuseOperands() {
        if (!operands().isEmpty()) {
            throw usageError("Unexpected word: " + operands().get(0));
        }
    }

    String onlyOperand() {
        if (operands().size() != 1) {
            throw usageError("Name one run");
        }
        return operands().get(0);
    }

    boolean has(Option option) {
        return line.hasOption(option);
    }

    List<String> all(Option option) {
        return has(option) ? List.of(line.getOptionValues(option)) : List.of();
    }

    Optional<String> single(Option option) {
        if (all(option).size() > 1) {
            throw usageError("--" + option.getLongOpt() + " is given twice");
        }
        return all(option).stream().findFirst();
    }

    /** Returns the spec with the steps of {@code --edit} added. */
    FigureSpec withEdits(FigureSpec spec) {
        return EditLines.apply(spec, all(Flags.EDIT), this::usageError);
    }

    /** Returns the names given with {@code --params}. */
    List<String> parameters() {
        return single(Flags.PARAMS).map(ParameterNames::split).orElse(List.of());
    }

    /**
     * Returns the settings of each {@code --ini} file and then of each {@code --set}. A later value overrides an
     * earlier one.
     */
    Settings settings(Consumer<String> warn) {
        return settings(Settings.DEFAULTS, warn);
    }

    Settings settings(Settings base, Consumer<String> warn) {
        Settings settings = base;
        for (String file : all(Flags.INI)) {
            settings = IniSettings.read(path(file), settings, warn);
        }
        for (String assignment : all(Flags.SET)) {
            int equals = assignment.lastIndexOf('=');
            if (equals < 0) {
                throw usageError("--set needs name=value, not " + assignment);
            }
            settings = settings.with(assignment.substring(0, equals), assignment.substring(equals + 1));
        }
        return settings;
    }

    static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException fault) {
            throw new BadInputException(text + " is not a path: " + fault.getReason(), fault);
        }
    }
}
