package org.isopleth.api;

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
import org.isopleth.report.Report;
import org.isopleth.report.ReportRequest;
import org.isopleth.report.ReportType;
import org.isopleth.report.TabularReport;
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

    private record Answer<R>(R report, List<String> warnings) {}

    ReportRoute(ReportType<R> type) {
        this.type = type;
    }

    ReportType<R> type() {
        return type;
    }

    String path() {
        return ApiRequest.ROOT + "/datasets/{id}/" + type.name();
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
        for (QueryField field : queryFields()) {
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
        if (type.input() == ReportType.Input.TWO_RUNS && http.getParameterValues(OTHER_RUN).length > 1) {
            throw new ResponseStatusException(
                    HttpStatus.BAD_REQUEST, "Give one run as " + OTHER_RUN + ", not several.");
        }
        Optional<TableFormat> format = TableFormat.askedIn(texts);
        FigureSpec spec = QueriedRuns.specOf(
                request, runsOf(id, http, texts), http.getParameterValues(SET), http.getParameterValues(EDIT));
        Answer<R> answer = request.compute(() -> type.input().takesMany()
                ? forManyRuns(request, spec, names, switches, texts)
                : forOneRun(request, spec, names, switches, texts));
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
