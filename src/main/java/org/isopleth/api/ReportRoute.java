package org.isopleth.api;

import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.orNull;

import io.swagger.v3.oas.annotations.parameters.RequestBody;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.UnusedBoundSettings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.report.Report;
import org.isopleth.report.ReportRequest;
import org.isopleth.report.ReportType;
import org.isopleth.report.TabularReport;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;
import org.isopleth.report.table.TableFormat;
import org.isopleth.samples.NamePatterns;
import org.isopleth.samples.ParameterNames;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.server.ResponseStatusException;

/** The route of one report. Its path, query fields and JSON all follow from the report's declaration. */
final class ReportRoute<R extends Report> {
    private static final String OTHER_RUN = "with";
    private static final String PARAMS = "params";
    private static final String SET = "set";
    private static final String EDIT = "edit";
    private static final int MAX_RUNS = 50;

    private final ReportType<R> type;

    record QueryField(String name, String help, Kind kind) {
        enum Kind {
            REQUIRED,
            OPTIONAL,
            REPEATABLE,
            BOOLEAN
        }
    }

    record Answer<R>(R report, List<String> warnings) {}

    private record Query(List<String> names, Set<ReportType.Switch> switches, Map<ReportType.Field, String> texts) {}

    ReportRoute(ReportType<R> type) {
        this.type = type;
    }

    ReportType<R> type() {
        return type;
    }

    String path() {
        return ApiRequest.ROOT + "/datasets/{id}/" + type.name();
    }

    /** Returns the path of the route that takes its runs from a spec in the body, each with its own settings and edits. */
    String specPath() {
        return ApiRequest.ROOT + "/reports/" + type.name();
    }

    List<QueryField> specQueryFields() {
        Set<String> runFields = type.fields().stream()
                .filter(ReportType.Field::namesRun)
                .map(ReportType.Field::name)
                .collect(Collectors.toSet());
        return queryFields().stream()
                .filter(field -> !Set.of(OTHER_RUN, SET, EDIT).contains(field.name()))
                .map(field -> runFields.contains(field.name())
                        ? new QueryField(
                                field.name(), "The number of that run among the spec's datasets, from 1", field.kind())
                        : field)
                .toList();
    }

    List<QueryField> queryFields() {
        List<QueryField> fields = new ArrayList<>();
        if (type.input() == ReportType.Input.TWO_RUNS) {
            fields.add(new QueryField(OTHER_RUN, "The id of the second run", QueryField.Kind.REQUIRED));
        } else if (type.input() == ReportType.Input.SEVERAL_RUNS) {
            fields.add(new QueryField(OTHER_RUN, "The id of another run; repeatable", QueryField.Kind.REPEATABLE));
        }
        fields.addAll(
                switch (type.names().form()) {
                    case NONE -> List.of();
                    case OPTIONAL ->
                        List.of(new QueryField(
                                PARAMS, "As a,b,c; else the command's default", QueryField.Kind.OPTIONAL));
                    case TWO_OR_MORE ->
                        List.of(new QueryField(PARAMS, "Two or more, as a,b,c", QueryField.Kind.REQUIRED));
                    case NAMES_OR_PAIRS ->
                        List.of(new QueryField(
                                PARAMS,
                                "Parameters and pairs, as in x,y:z for the density of x and that of y and z",
                                QueryField.Kind.REQUIRED));
                });
        type.fields()
                .forEach(each -> fields.add(new QueryField(
                        each.name(),
                        each.help(),
                        each.required() ? QueryField.Kind.REQUIRED : QueryField.Kind.OPTIONAL)));
        type.switches().stream()
                .filter(each -> !each.equals(TabularReport.WHY))
                .forEach(each -> fields.add(new QueryField(each.name(), each.help(), QueryField.Kind.BOOLEAN)));
        fields.add(new QueryField(SET, QueriedRuns.SET_HELP, QueryField.Kind.REPEATABLE));
        if (type.input() != ReportType.Input.UNEDITED_RUN) {
            fields.add(new QueryField(EDIT, QueriedRuns.EDIT_HELP, QueryField.Kind.REPEATABLE));
        }
        return fields;
    }

    /** Spring calls this for each request; see {@link ReportRoutes}. */
    void handle(ApiRequest request, HttpServletResponse response, @PathVariable String id)
            throws IOException, MissingServletRequestParameterException {
        HttpServletRequest http = request.http();
        Query query = queryOf(http, queryFields());
        if (type.input() == ReportType.Input.TWO_RUNS && http.getParameterValues(OTHER_RUN).length > 1) {
            throw new ResponseStatusException(
                    HttpStatus.BAD_REQUEST, "Give one run as " + OTHER_RUN + ", not several.");
        }
        Optional<TableFormat> format = TableFormat.askedIn(query.texts());
        FigureSpec spec = QueriedRuns.specOf(
                request, runsOf(id, http, query.texts()), http.getParameterValues(SET), http.getParameterValues(EDIT));
        Answer<R> answer = compute(request, spec, query);
        WarningHeaders.add(
                response,
                Stream.concat(QueriedRuns.unusedBurnIns(request, spec).stream(), answer.warnings().stream())
                        .toList());
        if (format.isPresent() && answer.report() instanceof TabularReport tabular) {
            response.setContentType(format.get().mediaType() + ";charset=UTF-8");
            response.getOutputStream()
                    .write(format.get().write(tabular.tablesWithWarnings()).getBytes(StandardCharsets.UTF_8));
        } else {
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            type.jsonType().get().writeDocument(answer.report(), response.getOutputStream());
        }
    }

    /** Spring calls this for each request to {@link #specPath}. The answer has the report's JSON, its text and all warnings. */
    @RequestBody
    void handleSpec(ApiRequest request, HttpServletResponse response)
            throws IOException, MissingServletRequestParameterException {
        Query query = queryOf(request.http(), specQueryFields());
        Optional<TableFormat> format = TableFormat.askedIn(query.texts());
        Answer<R> answer = compute(request, inOrder(request.spec(), query.texts()), query);
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        answerType(format).writeDocument(answer, response.getOutputStream());
    }

    JsonType<Answer<R>> answerType(Optional<TableFormat> format) {
        return JsonObjectType.<Answer<R>>object()
                .field("report", type.jsonType().get(), Answer::report)
                .field("text", TEXT, answer -> answer.report().text())
                .field(
                        "tables",
                        orNull(TEXT),
                        answer -> format.flatMap(written -> answer.report() instanceof TabularReport tabular
                                ? Optional.of(written.write(tabular.tablesWithWarnings()))
                                : Optional.empty()))
                .field(
                        "warnings",
                        TEXTS,
                        answer -> answer.warnings().stream().distinct().toList());
    }

    /** Returns the spec with the runs that fields name at its end. It must have as many others as the report takes. */
    private FigureSpec inOrder(FigureSpec spec, Map<ReportType.Field, String> texts) {
        int count = spec.datasets().size();
        List<Integer> further = new ArrayList<>();
        for (ReportType.Field field : type.furtherRuns(texts)) {
            String number = texts.getOrDefault(field, "");
            if (!number.matches("[1-9]\\d{0,2}") || Integer.parseInt(number) > count) {
                throw new BadInputException(
                        field.name() + " needs the number of a dataset, from 1 to " + count + ", not " + number);
            }
            further.add(Integer.parseInt(number) - 1);
        }
        List<Integer> main = IntStream.range(0, count)
                .boxed()
                .filter(index -> !further.contains(index))
                .toList();
        int wanted = type.input() == ReportType.Input.TWO_RUNS ? 2 : 1;
        if (main.size() < wanted || (main.size() > wanted && type.input() != ReportType.Input.SEVERAL_RUNS)) {
            throw new BadInputException(
                    type.name() + " takes " + Numbers.count(wanted, "run") + ", and the spec has " + main.size() + ".");
        }
        return spec.withDatasets(Stream.concat(main.stream(), further.stream())
                .map(spec.datasets()::get)
                .toList());
    }

    private Query queryOf(HttpServletRequest http, List<QueryField> fields)
            throws MissingServletRequestParameterException {
        for (QueryField field : fields) {
            if (field.kind() == QueryField.Kind.REQUIRED && http.getParameter(field.name()) == null) {
                throw new MissingServletRequestParameterException(field.name(), "String");
            }
        }
        List<String> names = ParameterNames.split(valueOf(http, PARAMS));
        if (names.stream().noneMatch(NamePatterns::isPattern)) {
            checkCount(names.size());
        }
        Map<ReportType.Field, String> texts = type.fields().stream()
                .filter(each -> http.getParameter(each.name()) != null)
                .collect(Collectors.toMap(each -> each, each -> valueOf(http, each.name())));
        Set<ReportType.Switch> switches =
                type.switches().stream().filter(each -> isOn(http, each.name())).collect(Collectors.toSet());
        return new Query(names, switches, texts);
    }

    private Answer<R> compute(ApiRequest request, FigureSpec spec, Query query) {
        return request.compute(() -> type.input().takesMany()
                ? forManyRuns(request, spec, query.names(), query.switches(), query.texts())
                : forOneRun(request, spec, query.names(), query.switches(), query.texts()));
    }

    /** Returns the ids of all the runs of a request, with those that fields name at the end. */
    private List<String> runsOf(String id, HttpServletRequest http, Map<ReportType.Field, String> texts) {
        List<String> ids = new ArrayList<>(List.of(id));
        String[] others = http.getParameterValues(OTHER_RUN);
        if (type.input().takesMany() && others != null) {
            ids.addAll(List.of(others));
        }
        if (ids.size() > MAX_RUNS) {
            throw new BadInputException("Name at most " + MAX_RUNS + " runs, not " + ids.size() + ".");
        }
        type.furtherRuns(texts).stream().map(texts::get).forEach(ids::add);
        return ids;
    }

    private Answer<R> forOneRun(
            ApiRequest request,
            FigureSpec spec,
            List<String> names,
            Set<ReportType.Switch> switches,
            Map<ReportType.Field, String> texts) {
        if (!spec.datasets().get(0).isSampled()) {
            throw new BadInputException(type.name() + " needs a run of samples, not a Gaussian or published values.");
        }
        Analysis run = OpenedSpec.openRun(spec, 0, request.workspace().datasets()::open);
        ReportRequest asked = ReportRequest.of(run, names, switches).with(texts);
        checkCount(asked.namesOrAll().size());
        return answer(asked, UnusedBoundSettings.in(spec.settingsOf(0), List.of(run)));
    }

    private Answer<R> forManyRuns(
            ApiRequest request,
            FigureSpec spec,
            List<String> names,
            Set<ReportType.Switch> switches,
            Map<ReportType.Field, String> texts) {
        List<Posterior> runs = IntStream.range(0, spec.datasets().size())
                .mapToObj(index ->
                        OpenedSpec.open(spec, index, request.workspace().datasets()::open))
                .toList();
        OpenedSpec open = OpenedSpec.of(spec, runs, names);
        checkCount(Posterior.expand(names, open.datasets()).size());
        return answer(
                open.requestForAll(Optional.of(names).filter(given -> !given.isEmpty()), switches)
                        .with(texts)
                        .withLastAs(type.furtherRuns(texts)),
                open.runWarnings());
    }

    private Answer<R> answer(ReportRequest asked, List<String> earlierWarnings) {
        R report = type.compute().apply(asked);
        return new Answer<>(
                report,
                Stream.concat(earlierWarnings.stream(), report.warnings().stream())
                        .toList());
    }

    private void checkCount(int count) {
        int max = type.names().maxOnServer();
        Optional<String> fault = switch (type.names().form()) {
            case NONE -> Optional.empty();
            case OPTIONAL ->
                Optional.of("Name at most " + max + " parameters, as in params=a,b,c")
                        .filter(text -> count > max);
            case TWO_OR_MORE ->
                Optional.of("Name from 2 to " + max + " parameters, as in params=a,b,c")
                        .filter(text -> count < 2 || count > max);
            case NAMES_OR_PAIRS ->
                Optional.of("Name from 1 to " + max + " parameters or pairs, as in params=x,y:z")
                        .filter(text -> count < 1 || count > max);
        };
        if (fault.isPresent()) {
            throw new BadInputException(fault.orElseThrow());
        }
    }

    /** Returns the values of a field joined by commas, as Spring binds a repeated field to one string. */
    private static String valueOf(HttpServletRequest http, String name) {
        String[] values = http.getParameterValues(name);
        return values == null ? "" : String.join(",", values);
    }

    /** A switch with no value is on, as it is on the command line. */
    private static boolean isOn(HttpServletRequest http, String name) {
        return http.getParameter(name) != null
                && switch (valueOf(http, name).toLowerCase(Locale.ROOT)) {
                    case "", "true", "1" -> true;
                    case "false", "0" -> false;
                    default -> throw new BadInputException(name + " needs true or false, not " + valueOf(http, name));
                };
    }
}
