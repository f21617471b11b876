package org.isopleth.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.UnusedBoundSettings;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.EditText;
import org.isopleth.formats.export.CsvWriter;
import org.isopleth.formats.export.TextOutput;
import org.isopleth.lab.Example;
import org.isopleth.report.ConvergenceReport;
import org.isopleth.report.DensityReport;
import org.isopleth.report.JsonWriter;
import org.isopleth.report.ReadingReport;
import org.isopleth.report.Report;
import org.isopleth.report.StatsReport;
import org.isopleth.samples.ParameterNames;
import org.isopleth.samples.Run;
import org.isopleth.service.FigureTasks;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The reports on one run, in the command line's JSON. */
@RestController
@RequestMapping(ApiRequest.ROOT + "/datasets/{id}")
@Tag(name = "Reports", description = "The id is a dataset's, or an example such as example:cosmology")
class ReportRoutes {
    private static final String SET = "A setting, as NAME=VALUE; repeatable";
    private static final String EDIT = "An edit, as --edit takes it; repeatable, and applied in order";
    private static final int MOST_DENSITIES = 100;

    @GetMapping("/stats")
    @Operation(summary = "Means and limits, as isopleth stats --json")
    @ApiResponse(
            responseCode = "200",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    void stats(
            ApiRequest call,
            HttpServletResponse response,
            @PathVariable String id,
            @Parameter(description = "As a,b,c; else all") @RequestParam(defaultValue = "") String params,
            @Parameter(description = SET) @RequestParam(required = false) String @Nullable [] set,
            @Parameter(description = EDIT) @RequestParam(required = false) String @Nullable [] edit)
            throws IOException {
        answer(call, response, specOf(call, id, set, edit), run -> StatsReport.of(run, ParameterNames.split(params)));
    }

    @GetMapping("/density")
    @Operation(summary = "1D and 2D densities on their grids, as isopleth density --json")
    @ApiResponse(
            responseCode = "200",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    void density(
            ApiRequest call,
            HttpServletResponse response,
            @PathVariable String id,
            @Parameter(description = "As x,y:z, for x alone and for y with z") @RequestParam String params,
            @Parameter(description = SET) @RequestParam(required = false) String @Nullable [] set,
            @Parameter(description = EDIT) @RequestParam(required = false) String @Nullable [] edit)
            throws IOException {
        List<String> requests = ParameterNames.split(params);
        if (requests.isEmpty() || requests.size() > MOST_DENSITIES) {
            throw new BadInputException(
                    "Name from 1 to " + MOST_DENSITIES + " parameters or pairs, as in params=x,y:z");
        }
        answer(call, response, specOf(call, id, set, edit), run -> new DensityReport(run, requests));
    }

    @GetMapping("/converge")
    @Operation(summary = "The convergence tests and their verdict, as isopleth converge --json")
    @ApiResponse(
            responseCode = "200",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    void converge(
            ApiRequest call,
            HttpServletResponse response,
            @PathVariable String id,
            @Parameter(description = SET) @RequestParam(required = false) String @Nullable [] set,
            @Parameter(description = EDIT) @RequestParam(required = false) String @Nullable [] edit)
            throws IOException {
        answer(call, response, specOf(call, id, set, edit), ConvergenceReport::of);
    }

    @GetMapping("/info")
    @Operation(summary = "How the files were understood, as isopleth info --json")
    @ApiResponse(
            responseCode = "200",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    void info(
            ApiRequest call,
            HttpServletResponse response,
            @PathVariable String id,
            @Parameter(description = SET) @RequestParam(required = false) String @Nullable [] set)
            throws IOException {
        answer(call, response, specOf(call, id, set, null), run -> new ReadingReport(run.run()));
    }

    @GetMapping("/samples")
    @Operation(summary = "The rows after burn-in and edits, with their weights, as CSV")
    @ApiResponse(responseCode = "200", content = @Content(mediaType = "text/csv", schema = @Schema(type = "string")))
    void samples(
            ApiRequest call,
            HttpServletResponse response,
            @PathVariable String id,
            @Parameter(description = SET) @RequestParam(required = false) String @Nullable [] set,
            @Parameter(description = EDIT) @RequestParam(required = false) String @Nullable [] edit)
            throws IOException {
        Run run = ApiRequest.await(
                new FigureTasks(call.workspace(), specOf(call, id, set, edit), call.tasks()).exported(0));
        List<String> warnings = new ArrayList<>();
        TextOutput table = CsvWriter.file(run, "samples", warnings::add);
        WarningHeaders.add(response, warnings);
        response.setContentType("text/csv;charset=UTF-8");
        table.writeTo(response.getOutputStream());
    }

    /** A dataset starts from its stored corrections, as in the browser. */
    private static FigureSpec specOf(ApiRequest call, String id, String @Nullable [] sets, String @Nullable [] edits) {
        DatasetSpec dataset = id.startsWith(Example.PREFIX)
                ? DatasetSpec.of(id)
                : call.dataset(id).spec();
        for (String edit : edits == null ? new String[0] : edits) {
            dataset = dataset.withEdit(EditText.parse(edit));
        }
        Settings settings = Settings.DEFAULTS;
        for (String assignment : sets == null ? new String[0] : sets) {
            int equals = assignment.lastIndexOf('=');
            if (equals < 0) {
                throw new BadInputException("set needs NAME=VALUE, not " + assignment);
            }
            settings = settings.with(assignment.substring(0, equals), assignment.substring(equals + 1));
        }
        return FigureSpec.of(List.of(dataset.source()))
                .withDatasets(List.of(dataset))
                .withSettings(settings);
    }

    private static void answer(
            ApiRequest call, HttpServletResponse response, FigureSpec spec, Function<Analysis, Report> reporter)
            throws IOException {
        List<String> warnings = new ArrayList<>();
        JsonWriter.Fields json = call.compute(() -> {
            Analysis run = (Analysis) OpenedSpec.open(spec, 0, call.workspace().datasets()::open);
            warnings.addAll(UnusedBoundSettings.in(spec.settingsOf(0), List.of(run)));
            Report report = reporter.apply(run);
            warnings.addAll(report.warnings());
            return report.json();
        });
        WarningHeaders.add(response, warnings);
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        JsonWriter.write(json, response.getOutputStream());
    }
}
