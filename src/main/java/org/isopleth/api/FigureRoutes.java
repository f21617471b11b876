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
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.figure.Figure;
import org.isopleth.report.table.LimitTable;
import org.isopleth.report.table.TableFormat;
import org.isopleth.report.table.TableWarnings;
import org.isopleth.service.FigureTasks;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.table.TableSpec;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that make a figure or a table from a spec. */
@RestController
@RequestMapping(ApiRequest.ROOT)
@Tag(name = "Figures and tables")
class FigureRoutes {

    @PostMapping("/figures")
    @Operation(summary = "Draw the figure of a spec, as isopleth plot --spec")
    @RequestBody(
            required = true,
            description = "A figure spec",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(type = "string", format = "binary")))
    void figure(
            ApiRequest request,
            HttpServletResponse response,
            @Parameter(description = "pdf, svg or png; or csv, for its curves and contours")
                    @RequestParam(defaultValue = "pdf")
                    String format)
            throws IOException {
        Optional<ImageFormat> image = Arrays.stream(ImageFormat.values())
                .filter(each -> each.extension().equalsIgnoreCase(format))
                .findFirst();
        if (image.isEmpty() && !format.equalsIgnoreCase("csv")) {
            throw new BadInputException("format needs pdf, svg, png or csv, not " + format);
        }
        var work = new FigureTasks(request.workspace(), request.spec(), request.tasks());
        OpenedSpec open = opened(request, work);
        Figure figure = request.await(work.layOut(open));
        List<Figure.Panel> panels = request.await(work.draw(figure, (index, panel) -> {}));
        // The file is written by one thread, so the other cores test the runs meanwhile.
        CompletableFuture<List<String>> ofRuns = CompletableFuture.supplyAsync(open::runWarnings, request.tasks());
        byte[] file = request.compute(() -> image.map(each -> figure.export(panels, each, work.portable(open)))
                .orElseGet(() -> figure.csv().getBytes(StandardCharsets.UTF_8)));
        Stream<Warning> warnings =
                Stream.concat(figure.warnings().stream(), panels.stream().flatMap(panel -> panel.warnings().stream()));
        send(
                response,
                all(request.await(ofRuns), warnings),
                image.map(ImageFormat::mediaType).orElse("text/csv;charset=UTF-8"),
                file);
    }

    @PostMapping("/tables")
    @Operation(summary = "Write the table of limits of a spec, as isopleth table --spec")
    @RequestBody(
            required = true,
            description = "A figure spec",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(type = "string")))
    void table(
            ApiRequest request,
            HttpServletResponse response,
            @Parameter(description = "latex, document, markdown or csv") @RequestParam(defaultValue = "latex")
                    String format)
            throws IOException {
        TableFormat written = TableFormat.named(format)
                .orElseThrow(
                        () -> new BadInputException("format needs latex, document, markdown or csv, not " + format));
        TableSpec spec = request.tableSpec();
        Tabulated made =
                spec.asFigure().map(figure -> ofFigure(request, figure)).orElseGet(() -> ofGrid(request, spec));
        send(
                response,
                made.warnings(),
                written.mediaType() + ";charset=UTF-8",
                request.compute(() -> written.write(made.table()).getBytes(StandardCharsets.UTF_8)));
    }

    private record Tabulated(LimitTable table, List<String> warnings) {}

    private static Tabulated ofGrid(ApiRequest request, TableSpec spec) {
        request.workspace().access().requireAccountOrLink();
        LimitTable table =
                request.compute(() -> spec.tabulate(request.workspace().datasets()::open));
        return new Tabulated(
                table,
                Warning.texts(TableWarnings.merged(table.warnings()).stream()).toList());
    }

    private static Tabulated ofFigure(ApiRequest request, FigureSpec figure) {
        var work = new FigureTasks(request.workspace(), figure, request.tasks());
        OpenedSpec open = opened(request, work);
        LimitTable table = request.await(work.tabulate(open));
        Stream<Warning> leftOut = open.tableParameters().stream()
                .filter(name ->
                        table.rows().stream().noneMatch(row -> row.name().equals(name)))
                .map(name -> Warning.of(name + " varies in no run, so it is left out."));
        Stream<Warning> warnings = Stream.of(
                        open.changedSamples().stream(),
                        open.unshownValues(open.tableParameters()).stream(),
                        leftOut,
                        table.warnings().stream())
                .flatMap(Function.identity());
        return new Tabulated(table, request.compute(() -> all(open.runWarnings(), warnings)));
    }

    /** Opens the datasets, and refuses a parameter that none of them has. */
    private static OpenedSpec opened(ApiRequest request, FigureTasks work) {
        OpenedSpec open = request.await(work.open());
        open.requireKnown(open.parameters());
        return open;
    }

    /** Puts the warnings on whole runs before those of the figure or the table. */
    private static List<String> all(List<String> ofRuns, Stream<Warning> own) {
        return Stream.concat(ofRuns.stream(), Warning.texts(own)).toList();
    }

    private static void send(HttpServletResponse response, List<String> warnings, String type, byte[] file)
            throws IOException {
        WarningHeaders.add(response, warnings);
        response.setContentType(type);
        response.setContentLength(file.length);
        response.getOutputStream().write(file);
    }
}
