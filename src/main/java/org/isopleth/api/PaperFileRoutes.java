package org.isopleth.api;

import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.isopleth.service.SiteAddresses;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.Workspaces;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.Download;
import org.isopleth.workspace.model.SavedView;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that give a paper's files: to a member by token, and to anyone by a guests' link. */
@RestController
@Tag(name = PaperRoutes.TAG)
class PaperFileRoutes {
    private final Workspaces workspaces;

    PaperFileRoutes(Workspaces workspaces) {
        this.workspaces = workspaces;
    }

    @GetMapping(ApiRequest.ROOT + "/papers/{id}/files/{name}")
    @Operation(summary = "A figure, a table, numbers.tex, paper.json, paper.zip or paper-with-samples.zip")
    @ApiResponse(
            responseCode = "200",
            content = @Content(mediaType = "*/*", schema = @Schema(type = "string", format = "binary")))
    void paperFile(
            ApiRequest request,
            HttpServletResponse response,
            @PathVariable String id,
            @PathVariable String name,
            @Parameter(description = "Else the latest") @RequestParam(required = false) @Nullable Integer version)
            throws IOException {
        Workspace workspace = request.workspace();
        send(
                workspace
                        .paperFiles()
                        .download(
                                id, version == null ? workspace.papers().get(id).latest() : version, name),
                response);
    }

    /** The link alone decides, so that an owner who tries the address gets what Overleaf will. */
    @Hidden
    @GetMapping("/" + SiteAddresses.FILES + "/{token}/{name}")
    void linkedFile(HttpServletResponse response, @PathVariable String token, @PathVariable String name)
            throws IOException {
        Workspace guest = workspaces.as(Caller.ANONYMOUS.withLink(token));
        SavedView paper = guest.shareLinks().target();
        send(guest.paperFiles().download(paper.id(), paper.latest(), name), response);
    }

    private static void send(Download file, HttpServletResponse response) throws IOException {
        response.setContentType(file.mediaType());
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment().filename(file.name()).build().toString());
        file.content().writeTo(response.getOutputStream());
    }
}
