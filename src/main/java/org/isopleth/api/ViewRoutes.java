package org.isopleth.api;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.isopleth.library.Bin;
import org.isopleth.library.SavedView;
import org.isopleth.library.ShareLink;
import org.isopleth.library.Site;
import org.isopleth.library.Version;
import org.isopleth.library.Views;
import org.isopleth.spec.FigureSpec;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Saved views, their versions and their share links. */
@RestController
@RequestMapping(Call.ROOT + "/views")
@Tag(name = "Views")
class ViewRoutes {
    record View(String id, String name, String project, int latest, String link) {
        static View of(SavedView view, Call call) {
            return new View(
                    view.id(), view.name(), view.project(), view.latest(), call.base() + Site.ofView(view.id()));
        }
    }

    record ViewList(List<View> views) {}

    record Saved(
            String view,
            int version,
            int basedOn,
            String author,
            String note,
            Instant saved,
            String link,

            @JsonRawValue @Schema(implementation = Object.class, description = "A figure spec")
            String spec) {
        static Saved of(Version version, Call call) {
            return new Saved(
                    version.viewId(),
                    version.number(),
                    version.basedOn(),
                    version.author(),
                    version.note(),
                    version.saved(),
                    call.base() + Site.ofVersion(version),
                    version.json());
        }
    }

    record History(List<Saved> versions) {}

    record Link(String token, String link, int version, boolean follows, boolean downloads) {
        static Link of(ShareLink link, Call call) {
            return new Link(
                    link.token(),
                    call.base() + Site.ofLink(link),
                    link.firstVersion(),
                    link.follows(),
                    link.downloads());
        }
    }

    record LinkList(List<Link> links) {}

    @GetMapping
    @Operation(summary = "The views of the caller's projects, the last saved first")
    ViewList listViews(Call call) {
        return new ViewList(call.library().views().list().stream()
                .map(view -> View.of(view, call))
                .toList());
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Save a spec as a new view, which pins its samples")
    @RequestBody(
            required = true,
            description = "A figure spec",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    Saved createView(
            Call call,
            @RequestParam String name,
            @Parameter(description = "By id or name; else the private one") @RequestParam(defaultValue = "")
                    String project,
            @RequestParam(defaultValue = "") String note)
            throws IOException {
        String into = call.project(project);
        FigureSpec spec = call.spec();
        return Saved.of(call.compute(() -> call.library().views().create(into, name, note, spec)), call);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Move a view to the bin")
    void deleteView(Call call, @PathVariable String id) {
        call.library().bin().put(Bin.Kind.VIEW, id);
    }

    @GetMapping("/{id}/versions")
    @Operation(summary = "A view's versions with their specs, the newest first")
    History listVersions(Call call, @PathVariable String id) {
        return new History(call.library().views().history(id).stream()
                .map(version -> Saved.of(version, call))
                .toList());
    }

    @PostMapping("/{id}/versions")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Save a spec as a view's next version")
    @RequestBody(
            required = true,
            description = "A figure spec",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    Saved saveVersion(
            Call call,
            @PathVariable String id,
            @Parameter(description = "The version that it was made from; else the latest")
                    @RequestParam(required = false)
                    @Nullable
                    Integer basedOn,
            @RequestParam(defaultValue = "") String note)
            throws IOException {
        Views views = call.library().views();
        int start = basedOn == null ? views.get(id).latest() : basedOn;
        FigureSpec spec = call.spec();
        return Saved.of(call.compute(() -> views.save(id, start, note, spec)), call);
    }

    @GetMapping("/{id}/links")
    @Operation(summary = "A view's share links")
    LinkList listLinks(Call call, @PathVariable String id) {
        return new LinkList(call.library().links().of(id).stream()
                .map(link -> Link.of(link, call))
                .toList());
    }

    @PostMapping("/{id}/links")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Make a link by which guests can explore a view")
    Link createLink(
            Call call,
            @PathVariable String id,
            @Parameter(description = "Only this version; else the latest and all later ones")
                    @RequestParam(required = false)
                    @Nullable
                    Integer version,
            @Parameter(description = "Whether guests may download the samples") @RequestParam(defaultValue = "false")
                    boolean downloads) {
        int first = version == null ? call.library().views().get(id).latest() : version;
        return Link.of(call.library().links().create(id, first, version == null, downloads), call);
    }

    @DeleteMapping("/{id}/links/{token}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke a share link")
    void revokeLink(Call call, @PathVariable String id, @PathVariable String token) {
        call.library().links().revoke(id, token);
    }
}
