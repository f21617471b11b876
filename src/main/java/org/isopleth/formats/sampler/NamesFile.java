package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;

/** A {@code .paramnames} file: on each line a name, with a star if it is derived, and perhaps a label. */
public final class NamesFile {
    private NamesFile() {}

    /** Reads the parameters, and refuses them unless there are {@code count}, as in the file of rows. */
    static List<Parameter> read(InputFile file, int count, InputFile rows) {
        List<Parameter> parameters = read(file);
        if (parameters.size() != count) {
            throw ReaderMessages.wrongNameCount(file, parameters.size(), rows, count);
        }
        return parameters;
    }

    static List<Parameter> read(InputFile file) {
        List<Parameter> parameters = new ArrayList<>();
        int number = 0;
        for (String line : LineScanner.ofCompanion(file)) {
            number++;
            String[] fields = fields(line, 2);
            if (fields.length == 0) {
                continue;
            }
            String name = withoutStar(fields[0]);
            if (name.isEmpty()) {
                throw BadInputException.at(file.name(), number, "the name is missing. Write it just before the *.");
            }
            // A ! stands for a backslash, except in LaTeX's own \!.
            String label = fields.length == 1 ? "" : ParameterRules.label(fields[1].replaceAll("(?<!\\\\)!", "\\\\"));
            parameters.add(new Parameter(name, label, fields[0].endsWith("*"), Bounds.NONE, false));
        }
        return parameters;
    }

    /** Splits a line at white space into at most {@code max} fields, without its comment. */
    static String[] fields(String line, int max) {
        String content = withoutComment(line);
        return content.isEmpty() ? new String[0] : content.split("\\s+", max);
    }

    static String withoutComment(String line) {
        int comment = line.indexOf('#');
        return NumberParser.trim(comment < 0 ? line : line.substring(0, comment));
    }

    public static String withoutStar(String name) {
        return name.endsWith("*") ? name.substring(0, name.length() - 1) : name;
    }
}
