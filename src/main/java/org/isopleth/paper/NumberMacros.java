package org.isopleth.paper;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.latex.LatexText;
import org.isopleth.revision.PrintedLimits;
import org.isopleth.summary.Limit;
import org.isopleth.summary.Rounding;

/** Writes {@code numbers.tex}, whose macro {@code \result} puts a limit into the text of a paper. */
public final class NumberMacros {
    /** The most parameters of all runs together. The main memory of pdflatex holds little more. */
    static final int MAX_NUMBERS = 20_000;

    /**
     * Names go through \detokenize, so they are only compared and never run. A parameter is one macro that offers each of
     * its values, since TeX has no room for the name of every value of a large grid.
     */
    private static final String MACROS = """
            % \\result{RUN}{PARAMETER}{LEVEL} is a limit. In place of the level, mean, median and sd work too.
            \\begingroup\\catcode`\\@=11
            \\gdef\\isoplethdefine#1#2#3{\\expandafter\\gdef\\csname isopleth\\detokenize{{#1}{#2}}\\endcsname{#3}}%
            \\gdef\\isoplethis#1#2{\\edef\\isopleth@key{\\detokenize{#1}}%
              \\ifx\\isopleth@key\\isopleth@wanted\\def\\isopleth@value{#2}\\fi}%
            \\gdef\\isoplethwarn#1{\\PackageWarning{isopleth}{\\isopleth@name: #1}}%
            \\gdef\\isoplethresult#1#2#3{\\begingroup
              \\edef\\isopleth@wanted{\\detokenize{#3}}\\edef\\isopleth@name{\\detokenize{#2 in #1}}%
              \\let\\isopleth@value\\relax
              \\csname isopleth\\detokenize{{#1}{#2}}\\endcsname
              \\ifx\\isopleth@value\\relax
                \\PackageError{isopleth}{There is no result \\isopleth@wanted\\space for \\isopleth@name}%
                  {See numbers.tex for the runs, parameters and levels. A level without a limit has no result.}\\mbox{??}%
              \\else\\ensuremath{\\isopleth@value}\\fi\\endgroup}%
            \\endgroup
            \\DeclareRobustCommand{\\result}[3]{\\isoplethresult{#1}{#2}{#3}}%
            """;

    private NumberMacros() {}

    /** Returns what a user types for one value. */
    public static String call(String run, String parameter, String value) {
        return "\\result{" + run + "}{" + PaperNames.inMacro(parameter) + "}{" + value + "}";
    }

    /** Returns the LaTeX of each value of a parameter, by the last argument of {@code \result}. */
    public static Map<String, String> valuesOf(PrintedLimits limits) {
        Map<String, String> values = new LinkedHashMap<>();
        limits.levels().stream()
                .filter(level -> level.kind() != Limit.Kind.NONE)
                .forEach(level -> values.put(Numbers.percent(level.level(), 10).replace("%", ""), level.latex()));
        if (limits.sd() > 0 && Double.isFinite(limits.sd())) {
            values.put("mean", Rounding.toScale(limits.mean(), limits.scale(), 2));
            values.put("median", Rounding.toScale(limits.median(), limits.scale(), 2));
            values.put("sd", Rounding.toScale(limits.sd(), limits.sd(), 2));
        }
        return values;
    }

    static String write(List<BuildRecord.RunNumbers> runs, Settings settings) {
        StringBuilder text =
                new StringBuilder("% Limits: " + settings.intervalRule().describe(settings.levels())
                        + ". Each run has its own names and units.\n" + MACROS);
        for (BuildRecord.RunNumbers run : runs) {
            text.append(comment(run.name() + (run.facts().isEmpty() ? "" : ": " + run.facts())));
            run.warnings().forEach(warning -> text.append(comment("Warning: " + warning)));
            Set<String> ambiguous = ambiguous(run);
            Map<String, List<String>> notes = run.notes().stream()
                    .collect(Collectors.groupingBy(
                            BuildRecord.Note::parameter,
                            Collectors.mapping(BuildRecord.Note::text, Collectors.toList())));
            for (PrintedLimits limits : run.limits()) {
                if (!ambiguous.contains(limits.parameter())) {
                    text.append(definition(run, limits, notes.getOrDefault(limits.parameter(), List.of())));
                }
            }
        }
        return text.toString();
    }

    private static String definition(BuildRecord.RunNumbers run, PrintedLimits limits, List<String> notes) {
        StringBuilder text = new StringBuilder();
        notes.forEach(note -> text.append(comment("Warning on " + limits.parameter() + ": " + note)));
        text.append("\\isoplethdefine{" + run.name() + "}{" + PaperNames.inMacro(limits.parameter()) + "}{");
        valuesOf(limits).forEach((key, latex) -> text.append("\\isoplethis{" + key + "}{" + latex + "}"));
        if (!run.passes() || !notes.isEmpty()) {
            text.append("\\isoplethwarn{" + (run.passes() ? "see numbers.tex" : LatexText.escape(run.verdict())) + "}");
        }
        return text + "}%\n";
    }

    /** Returns the parameters that get no macro, since their names in LaTeX would be those of others. */
    static Set<String> ambiguous(BuildRecord.RunNumbers run) {
        Map<String, List<String>> byMacro =
                run.limits().stream().map(PrintedLimits::parameter).collect(Collectors.groupingBy(PaperNames::inMacro));
        Set<String> names = new TreeSet<>();
        byMacro.forEach((macro, own) -> own.stream()
                .filter(name -> own.size() > 1 && !name.equals(macro))
                .forEach(names::add));
        return names;
    }

    static String comment(String words) {
        return "% " + words.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ") + "\n";
    }
}
