package org.isopleth.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import org.isopleth.analysis.Analysis;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.report.ComparedParameters;
import org.isopleth.report.Report;
import org.isopleth.report.ReportRequest;
import org.isopleth.report.ReportType;
import org.isopleth.report.TabularReport;
import org.isopleth.report.json.JsonType;
import org.isopleth.report.table.TableFormat;
import org.isopleth.samples.NamePatterns;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;

/** The subcommand of a report. Its usage, options and action all follow from the report's declaration. */
final class ReportCommand<R extends Report> {
    private final ReportType<R> type;

    private final Optional<Picture<R>> picture;

    /** A picture that a report on several runs can write to the file that an option names. */
    record Picture<R>(Option option, Function<R, Drawing> drawing) {}

    private ReportCommand(ReportType<R> type, Optional<Picture<R>> picture) {
        this.type = type;
        this.picture = picture;
    }

    static <R extends Report> Command of(ReportType<R> type) {
        return of(type, Optional.empty());
    }

    static <R extends Report> Command of(ReportType<R> type, Optional<Picture<R>> picture) {
        var command = new ReportCommand<>(type, picture);
        return new Command(type.name(), command.synopsis(), type.summary(), command.options(), command::run);
    }

    /** Prints a report as text, or as JSON if {@code --json} was given. */
    static <R extends Report> void print(R report, Supplier<JsonType<R>> jsonType, Arguments arguments, Console console)
            throws IOException {
        if (arguments.has(Flags.JSON)) {
            jsonType.get().writeDocument(report, console.out());
        } else {
            console.out().print(report.text());
        }
    }

    private String synopsis() {
        boolean twoRuns = type.input().takesMany();
        String names = switch (type.names().form()) {
            case NONE -> "";
            case OPTIONAL -> twoRuns ? " [--params a,b,c]" : " [PARAM...]";
            case TWO_OR_MORE -> twoRuns ? " --params a,b,c" : " PARAM...";
            case NAMES_OR_PAIRS -> twoRuns ? " --params x,y:z" : " x y:z ...";
        };
        StringBuilder synopsis = new StringBuilder(
                        switch (type.input()) {
                            case UNEDITED_RUN, ONE_RUN -> "ROOT";
                            case TWO_RUNS -> "ROOT ROOT";
                            case SEVERAL_RUNS -> "ROOT...";
                        })
                .append(names);
        type.fields()
                .forEach(each -> synopsis.append(
                        each.required() ? " " + each.value() : " [--" + each.name() + " " + each.value() + "]"));
        type.switches()
                .forEach(each -> synopsis.append(" [--").append(each.name()).append(']'));
        return synopsis + " [--json]" + (picture.isPresent() ? " [-o FILE]" : "");
    }

    private List<Option> options() {
        List<Option> own = new ArrayList<>();
        boolean takesParams = switch (type.names().form()) {
            case NONE -> false;
            case OPTIONAL, TWO_OR_MORE -> true;
            case NAMES_OR_PAIRS -> type.input().takesMany();
        };
        if (takesParams) {
            own.add(Flags.PARAMS);
        }
        type.fields().stream().filter(each -> !each.required()).forEach(each -> own.add(optionOf(each)));
        type.switches().forEach(each -> own.add(optionOf(each)));
        own.add(Flags.JSON);
        picture.ifPresent(each -> own.add(each.option));
        return switch (type.input()) {
            case UNEDITED_RUN -> Flags.withSettings(own);
            case ONE_RUN -> Flags.forOneRun(own);
            case TWO_RUNS, SEVERAL_RUNS -> Flags.forSeveralRuns(own);
        };
    }

    private static Option optionOf(ReportType.Switch choice) {
        return Flags.plain(choice.name(), choice.help());
    }

    private static Option optionOf(ReportType.Field field) {
        return Flags.valued(field.name(), field.value(), field.help());
    }

    private void run(Arguments arguments, Console console) throws IOException {
        Set<ReportType.Switch> switches = type.switches().stream()
                .filter(each -> arguments.has(optionOf(each)))
                .collect(Collectors.toSet());
        switch (type.input()) {
            case UNEDITED_RUN, ONE_RUN -> printForOneRun(arguments, switches, console);
            case TWO_RUNS, SEVERAL_RUNS -> printForManyRuns(arguments, switches, console);
        }
    }

    private void printForOneRun(Arguments arguments, Set<ReportType.Switch> switches, Console console)
            throws IOException {
        List<String> operands = new ArrayList<>(arguments.operands());
        Map<ReportType.Field, String> fields = new HashMap<>();
        for (ReportType.Field field : type.fields()) {
            if (!field.required()) {
                arguments.single(optionOf(field)).ifPresent(text -> fields.put(field, text));
            } else if (operands.size() == 2 || (operands.size() == 1 && arguments.has(Flags.SPEC))) {
                fields.put(field, operands.remove(operands.size() - 1));
            } else {
                throw arguments.usageError("Name a run, and give one " + field.name() + " between quotes");
            }
        }
        List<String> names = Stream.concat(operands.stream().skip(1), arguments.parameters().stream())
                .toList();
        if (names.stream().noneMatch(NamePatterns::isPattern)) {
            checkNames(names, arguments);
        }
        Analysis run = SingleRunArguments.open(arguments, operands.stream().findFirst(), console::warn);
        ReportRequest request = ReportRequest.of(run, names, switches).with(fields);
        checkNames(request.names(), arguments);
        R report = type.compute().apply(request);
        print(report, type.jsonType(), arguments, console);
        report.warnings().forEach(console::warn);
    }

    private void printForManyRuns(Arguments arguments, Set<ReportType.Switch> switches, Console console)
            throws IOException {
        checkNames(arguments.parameters(), arguments);
        SpecArguments runs = new SpecArguments(arguments, console::warn);
        Map<ReportType.Field, String> fields = new HashMap<>();
        type.fields().forEach(field -> arguments.single(optionOf(field)).ifPresent(text -> fields.put(field, text)));
        Optional<TableFormat> format = TableFormat.askedIn(fields);
        if (format.isPresent() && arguments.has(Flags.JSON)) {
            throw arguments.usageError("Give --format or --json, and not both");
        }
        List<ReportType.Field> further = type.furtherRuns(fields);
        FigureSpec spec = runs.spec(further.stream().map(fields::get).toList());
        if (type.input() == ReportType.Input.TWO_RUNS && spec.datasets().size() - further.size() != 2) {
            throw arguments.usageError("Name two runs, or a spec of two");
        }
        OpenedSpec open = runs.open(spec);
        Optional<List<String>> names =
                arguments.has(Flags.PARAMS) ? Optional.of(arguments.parameters()) : Optional.empty();
        ReportRequest request = open.requestForAll(names, switches).with(fields).withLastAs(further);
        R report = type.compute().apply(request);
        writePicture(report, arguments);
        if (format.isPresent() && report instanceof TabularReport tabular) {
            console.out().print(format.get().write(tabular.tablesWithWarnings()));
        } else {
            print(report, type.jsonType(), arguments, console);
        }
        if (switches.contains(TabularReport.WHY) && report instanceof TabularReport tabular) {
            var stream = format.isPresent() || arguments.has(Flags.JSON) ? console.err() : console.out();
            tabular.explanations().forEach(explanation -> stream.print("\n" + explanation.text()));
        }
        runs.describe(open, console.err());
        open.changedSamples().forEach(warning -> console.warn(warning.text()));
        report.warnings().forEach(console::warn);
        if (request.datasets().size() < 2 || type.names().form() == ReportType.Form.NONE) {
            return;
        }
        SpecArguments.offerUndo(
                open,
                request.names().isEmpty()
                        ? ComparedParameters.usual(
                                open.datasets().get(0), open.datasets().get(1))
                        : request.names(),
                console.err());
    }

    private void writePicture(R report, Arguments arguments) throws IOException {
        Optional<String> file = picture.flatMap(each -> arguments.single(each.option));
        if (file.isPresent()) {
            ImageFormat format = ImageFormat.ofFile(file.get())
                    .orElseThrow(() -> arguments.usageError(file.get() + " does not end in .pdf, .svg or .png"));
            SpecArguments.write(
                    file.get(), format.render(picture.orElseThrow().drawing.apply(report)));
        }
    }

    private void checkNames(List<String> names, Arguments arguments) {
        Optional<String> fault = switch (type.names().form()) {
            case NONE -> names.isEmpty() ? Optional.empty() : Optional.of("Name one run only");
            case OPTIONAL -> Optional.empty();
            case TWO_OR_MORE -> names.size() >= 2 ? Optional.empty() : Optional.of("Name two or more parameters");
            case NAMES_OR_PAIRS ->
                names.isEmpty() ? Optional.of("Name a parameter, or a pair as x:y") : Optional.empty();
        };
        if (fault.isPresent()) {
            throw arguments.usageError(fault.orElseThrow());
        }
    }
}
