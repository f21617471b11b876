package org.isopleth.api;

import static org.isopleth.report.json.JsonTypes.BOOLEAN;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;
import static org.isopleth.report.json.JsonTypes.orNull;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.isopleth.core.WordFilter;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;
import org.isopleth.report.runs.ListedRun;
import org.isopleth.report.runs.RunSummary;
import org.isopleth.samples.NamePatterns;
import org.isopleth.samples.ParameterNames;
import org.isopleth.workspace.RunGrid;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Subscription;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The route that gives the grid of runs. */
@RestController
@Tag(name = "Datasets")
class RunRoutes {
    private record Listing(List<GridRun> runs, List<String> warnings) {}

    private static final JsonType<Listing> JSON = JsonObjectType.<Listing>object()
            .field(
                    "runs",
                    listOf(JsonObjectType.<GridRun>object()
                            .field("id", orNull(TEXT), run -> run.dataset().map(StoredDataset::id))
                            .field("name", TEXT, GridRun::name)
                            .field("project", orNull(TEXT), run -> run.dataset().map(StoredDataset::project))
                            .field("live", BOOLEAN, GridRun::isLive)
                            .field("tags", TEXTS, GridRun::tags)
                            .field("current", BOOLEAN, GridRun::isCurrent)
                            .include(ListedRun.jsonType(), GridRun::listed)),
                    Listing::runs)
            .field("warnings", TEXTS, Listing::warnings);

    @GetMapping(ApiRequest.ROOT + "/runs")
    @Operation(summary = "The summary of each dataset and of each run in the server's folders, as isopleth runs --json")
    @ApiResponse(
            responseCode = "200",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    void listRuns(
            ApiRequest request,
            HttpServletResponse response,
            @Parameter(description = "Only those of this project, given by id or name") @RequestParam(defaultValue = "")
                    String project,
            @Parameter(description = "Words of the name, path or tags, in any order") @RequestParam(defaultValue = "")
                    String filter,
            @Parameter(description = "The parameters whose limits are wanted, as a,b,c")
                    @RequestParam(defaultValue = "")
                    String params,
            @Parameter(description = "Whether to wait for the summaries that are not made yet")
                    @RequestParam(defaultValue = "true")
                    boolean wait)
            throws IOException {
        String projectId = request.project(project);
        WordFilter words = WordFilter.of(filter);
        Predicate<GridRun> wanted =
                run -> run.matches(words) && (project.isEmpty() || run.project().equals(projectId));
        RunGrid grid = request.workspace().grid();
        Subscription watching = grid.watch(() -> {}); // The folders are kept up with only while somebody watches.
        try {
            request.await(request.compute(() -> {
                request.workspace().chainFolders().search();
                return wait ? grid.summarise(wanted) : CompletableFuture.allOf();
            }));
            Listing listing = request.compute(() -> listing(request.workspace(), wanted, ParameterNames.split(params)));
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            JSON.writeDocument(listing, response.getOutputStream());
        } finally {
            watching.end();
        }
    }

    private static Listing listing(Workspace workspace, Predicate<GridRun> wanted, List<String> asked) {
        List<String> names = asked.stream().noneMatch(NamePatterns::isPattern)
                ? asked
                : RunSummary.matching(
                        asked,
                        GridRun.limitNamesOf(workspace.grid().list(List.of()).stream()
                                .filter(wanted)
                                .toList()));
        List<GridRun> runs =
                workspace.grid().list(names).stream().filter(wanted).toList();
        List<String> unknown =
                ListedRun.unknownAmong(asked, runs.stream().map(GridRun::listed).toList());
        return new Listing(
                runs,
                Stream.concat(workspace.chainFolders().notes().stream(), unknown.stream())
                        .toList());
    }
}
