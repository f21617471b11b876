package org.isopleth.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.jspecify.annotations.Nullable;

/** Reads the chains of GetDist and CosmoMC, with their {@code .paramnames}, {@code .ranges} and properties. */
record GetDistReader(
        String root,
        List<InputFile> chains,
        @Nullable InputFile names,
        @Nullable InputFile ranges,
        @Nullable InputFile properties,
        @Nullable InputFile minimum)
        implements RunReader {
    static GetDistReader of(String root, List<InputFile> chains, Listing listing) {
        return new GetDistReader(
                root,
                chains,
                listing.get(root + ".paramnames"),
                listing.get(root + ".ranges"),
                listing.get(root + ".properties.ini"),
                MinimumFile.of(root, listing));
    }

    @Override
    public String format() {
        return "getdist";
    }

    @Override
    public List<InputFile> files() {
        return RunReader.withCompanions(chains, names, ranges, properties, minimum);
    }

    @Override
    public Run read(String name, List<String> warnings) {
        RangesFile bounds = ranges == null ? RangesFile.NONE : RangesFile.read(ranges);
        PropertiesFile stored = properties == null ? PropertiesFile.NONE : PropertiesFile.read(properties, warnings);
        String weightAdvice = names == null
                ? "If the first column is a parameter, add a first line that names the columns."
                : "Repair or remove the line.";
        ChainFiles rows = ChainFiles.read(chains, weightAdvice, warnings);
        List<Parameter> listed = names == null ? unnamed(rows, warnings) : named(names, rows);
        List<Parameter> parameters =
                Parameters.withUniqueNames(bounds.applyTo(listed), names == null ? root : names.name(), warnings);
        SamplerKind sampler = stored.sampler();
        Samples samples = rows.toSamples(parameters, sampler == null ? rows.guessSampler(warnings) : sampler);
        Optional<Run.StoredMinimum> best = MinimumFile.read(minimum, warnings);
        return new Run(
                name, format(), samples, bounds.fixedApartFrom(parameters), stored.burnIn(), warnings, Map.of(), best);
    }

    private List<Parameter> unnamed(ChainFiles rows, List<String> warnings) {
        warnings.add(
                ChainFiles.describe(rows.files()) + ": there is no " + root + ".paramnames, so the first two columns"
                        + " were taken as the weight and -lnP, and the others named param1, param2, ..."
                        + " If they are all parameters, add a first line that names the columns.");
        return IntStream.range(0, rows.parameterCount())
                .mapToObj(Parameters::unnamed)
                .toList();
    }

    private static List<Parameter> named(InputFile file, ChainFiles rows) {
        List<Parameter> parameters = new ArrayList<>();
        int number = 0;
        for (String line : Lines.ofCompanion(file)) {
            number++;
            String[] fields = fields(line, 2);
            if (fields.length == 0) {
                continue;
            }
            boolean derived = fields[0].endsWith("*");
            String name = withoutStar(fields[0]);
            if (name.isEmpty()) {
                throw BadInputException.at(file.name(), number, "the name is missing. Write it just before the *.");
            }
            // A ! stands for a backslash, except in LaTeX's own \!.
            String label = fields.length == 1 ? "" : Parameters.label(fields[1].replaceAll("(?<!\\\\)!", "\\\\"));
            parameters.add(new Parameter(name, label, derived, Bounds.NONE, false));
        }
        if (parameters.size() != rows.parameterCount()) {
            throw new BadInputException(file.name() + " has " + Messages.count(parameters.size(), "name") + ", but "
                    + rows.files().get(0).name() + " has " + Messages.count(rows.parameterCount(), "column")
                    + " after the weight and -lnP. Give it one line for each of them.");
        }
        return parameters;
    }

    /** Splits a line at white space into at most so many fields, without its comment. */
    static String[] fields(String line, int most) {
        String content = withoutComment(line);
        return content.isEmpty() ? new String[0] : content.split("\\s+", most);
    }

    static String withoutComment(String line) {
        int comment = line.indexOf('#');
        return NumberParser.trim(comment < 0 ? line : line.substring(0, comment));
    }

    static String withoutStar(String name) {
        return name.endsWith("*") ? name.substring(0, name.length() - 1) : name;
    }
}
