package org.isopleth.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.export.CsvWriter;
import org.isopleth.formats.export.TextOutput;
import org.isopleth.samples.Run;
import org.isopleth.service.FigureTasks;
import org.isopleth.spec.FigureSpec;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that give the samples of a run. */
@RestController
@Tag(name = QueriedRuns.TAG, description = QueriedRuns.TAG_HELP)
class SampleRoutes {
    @GetMapping(ApiRequest.ROOT + "/datasets/{id}/samples")
    @Operation(summary = "The rows after burn-in and edits, with their weights, as CSV")
    @ApiResponse(responseCode = "200", content = @Content(mediaType = "text/csv", schema = @Schema(type = "string")))
    void samples(
            ApiRequest request,
            HttpServletResponse response,
            @PathVariable String id,
            @Parameter(description = QueriedRuns.SET_HELP) @RequestParam(required = false) String @Nullable [] set,
            @Parameter(description = QueriedRuns.EDIT_HELP) @RequestParam(required = false) String @Nullable [] edit)
            throws IOException {
        FigureSpec spec = QueriedRuns.specOf(request, List.of(id), set, edit);
        send(exported(request, spec), QueriedRuns.unusedBurnIns(request, spec), response);
    }

    @PostMapping(ApiRequest.ROOT + "/samples")
    @Operation(summary = "The same for the first dataset of a spec")
    @RequestBody(
            required = true,
            description = "A figure spec",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    @ApiResponse(responseCode = "200", content = @Content(mediaType = "text/csv", schema = @Schema(type = "string")))
    void samplesOfSpec(ApiRequest request, HttpServletResponse response) throws IOException {
        FigureSpec spec = request.spec();
        if (!spec.datasets().get(0).isSampled()) {
            throw new BadInputException("A Gaussian or a published value has no samples.");
        }
        send(exported(request, spec), List.of(), response);
    }

    private static void send(Run run, List<String> earlierWarnings, HttpServletResponse response) throws IOException {
        List<String> warnings = new ArrayList<>(earlierWarnings);
        TextOutput table = CsvWriter.file(run, "samples", warnings::add);
        WarningHeaders.add(response, warnings);
        response.setContentType("text/csv;charset=UTF-8");
        table.writeTo(response.getOutputStream());
    }

    @GetMapping(ApiRequest.ROOT + "/datasets/{id}/samples" + CsvWriter.COMPANION_ENDING)
    @Operation(
            summary = "The companion of that CSV, with its bounds, labels and kind of sampler",
            description = "Save it beside the table, as NAME.isopleth.json for NAME.csv.")
    @ApiResponse(
            responseCode = "200",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    void samplesCompanion(
            ApiRequest request,
            HttpServletResponse response,
            @PathVariable String id,
            @Parameter(description = QueriedRuns.SET_HELP) @RequestParam(required = false) String @Nullable [] set,
            @Parameter(description = QueriedRuns.EDIT_HELP) @RequestParam(required = false) String @Nullable [] edit)
            throws IOException {
        TextOutput companion =
                CsvWriter.companion(exported(request, QueriedRuns.specOf(request, List.of(id), set, edit)), "samples");
        response.setContentType("application/json;charset=UTF-8");
        companion.writeTo(response.getOutputStream());
    }

    private static Run exported(ApiRequest request, FigureSpec spec) {
        return request.await(new FigureTasks(request.workspace(), spec, request.tasks()).exported(0));
    }
}
