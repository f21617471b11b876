package org.isopleth.api;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import org.isopleth.service.FigureTasks;
import org.isopleth.service.SiteAddresses;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.SpecJson;
import org.isopleth.workspace.Workspaces;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.SavedView;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The routes that turn a spec into a link to the Explorer, and a guest's link into its view. */
@RestController
@RequestMapping(ApiRequest.ROOT)
@Tag(name = "Figures and tables")
class LinkRoutes {
    private final Workspaces workspaces;

    record FigureLink(
            String link,

            @JsonRawValue
            @Schema(
                    implementation = Object.class,
                    description = "The spec, with this server's sources and the fingerprints of their samples")
            String spec) {}

    record LinkTarget(String view, int version) {}

    LinkRoutes(Workspaces workspaces) {
        this.workspaces = workspaces;
    }

    @PostMapping("/figures/link")
    @Operation(summary = "The address at which a spec opens in the browser. Nothing is stored")
    @RequestBody(
            required = true,
            description = "A figure spec",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    FigureLink linkOfFigure(ApiRequest request) throws IOException {
        OpenedSpec open = request.await(new FigureTasks(request.workspace(), request.spec(), request.tasks()).open());
        FigureSpec spec = request.compute(open::withFingerprints);
        return new FigureLink(
                request.base() + SiteAddresses.ofFigure(spec),
                SpecJson.write(spec, false).strip());
    }

    @GetMapping("/links/{token}")
    @Operation(summary = "The view or paper that a guest's link leads to, for a member of its project")
    LinkTarget targetOfLink(ApiRequest request, @PathVariable String token) {
        SavedView shown =
                workspaces.as(Caller.ANONYMOUS.withLink(token)).shareLinks().target();
        return new LinkTarget(request.workspace().views().get(shown.id()).id(), shown.latest());
    }
}
