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
import java.util.function.Supplier;
import org.isopleth.core.BadInputException;
import org.isopleth.service.FigureTasks;
import org.isopleth.service.NewChains;
import org.isopleth.service.SiteAddresses;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.SavedViews;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.SaveEffects;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ShareLink;
import org.isopleth.workspace.model.TrashItem;
import org.isopleth.workspace.model.ViewVersion;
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

/** The routes for saved views, their versions and their share links. */
@RestController
@RequestMapping(ApiRequest.ROOT + "/views")
@Tag(name = "Views")
class ViewRoutes {
    private static final String STRICT =
            "Refuse a version that would not open for a member of the project, or for a guest";

    record View(String id, String name, String project, int latest, String link) {
        static View of(SavedView view, ApiRequest request) {
            return new View(
                    view.id(),
                    view.name(),
                    view.project(),
                    view.latest(),
                    request.base() + SiteAddresses.ofView(view.id()));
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
            String spec,

            @Schema(description = "The runs of another project that keep this version from opening for the caller")
            List<String> hiddenRuns,

            @Schema(description = "After a save: who else now sees the samples, and who cannot open the version")
            List<String> warnings) {
        static Saved of(ViewVersion version, List<String> warnings, ApiRequest request) {
            return new Saved(
                    version.viewId(),
                    version.number(),
                    version.basedOn(),
                    version.author(),
                    version.note(),
                    version.saved(),
                    request.base() + SiteAddresses.ofVersion(version),
                    version.json(),
                    request.workspace().views().hiddenRuns(version.viewId(), version.number()),
                    warnings);
        }
    }

    record History(
            List<Saved> versions,

            @Schema(description = "The newest version that opens for the caller, or 0 if none does")
            int lastThatOpens) {}

    record NewerRun(String dataset, String name, int pinnedRevision, int revision) {}

    record Update(List<NewerRun> runs, List<MovedLimit> changes, List<String> warnings) {}

    record Link(
            String token,
            String link,
            int version,
            boolean follows,
            boolean downloads,
            String maker,

            @Schema(description = "False while its maker is not an owner of the view's project, or is disabled")
            boolean active) {
        static Link of(ShareLink link, ApiRequest request) {
            return of(link, request.base() + SiteAddresses.ofLink(link));
        }

        static Link of(ShareLink link, String address) {
            return new Link(
                    link.token(),
                    address,
                    link.firstVersion(),
                    link.follows(),
                    link.downloads(),
                    link.maker(),
                    link.isActive());
        }
    }

    record LinkList(List<Link> links) {}

    @GetMapping
    @Operation(summary = "The views of the caller's projects, the last saved first")
    ViewList listViews(ApiRequest request) {
        return new ViewList(request.workspace().views().list().stream()
                .map(view -> View.of(view, request))
                .toList());
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Save a spec as a new view, which keeps its current samples")
    @RequestBody(
            required = true,
            description = "A figure spec",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    Saved createView(
            ApiRequest request,
            @RequestParam String name,
            @Parameter(description = "The project's id or name; the default is your private project")
                    @RequestParam(defaultValue = "")
                    String project,
            @RequestParam(defaultValue = "") String note,
            @Parameter(description = STRICT) @RequestParam(defaultValue = "false") boolean strict)
            throws IOException {
        String into = request.project(project);
        FigureSpec spec = request.spec();
        SavedViews views = request.workspace().views();
        return save(request, views.effectsOfCreating(into, spec), strict, () -> views.create(into, name, note, spec));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Move a view to the trash")
    void deleteView(ApiRequest request, @PathVariable String id) {
        request.workspace().trash().put(TrashItem.Kind.VIEW, id);
    }

    @GetMapping("/{id}/versions")
    @Operation(summary = "A view's versions with their specs, the newest first")
    History listVersions(ApiRequest request, @PathVariable String id) {
        SavedViews views = request.workspace().views();
        return new History(
                views.history(id).stream()
                        .map(version -> Saved.of(version, List.of(), request))
                        .toList(),
                views.lastThatOpens(id).orElse(0));
    }

    @PostMapping("/{id}/versions")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Save a spec as a view's next version")
    @RequestBody(
            required = true,
            description = "A figure spec",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    Saved saveVersion(
            ApiRequest request,
            @PathVariable String id,
            @Parameter(description = "The version that it was made from; the default is the latest")
                    @RequestParam(required = false)
                    @Nullable
                    Integer basedOn,
            @RequestParam(defaultValue = "") String note,
            @Parameter(description = STRICT) @RequestParam(defaultValue = "false") boolean strict)
            throws IOException {
        SavedViews views = request.workspace().views();
        int start = basedOn == null ? views.get(id).latest() : basedOn;
        FigureSpec spec = request.spec();
        return save(request, views.effectsOfSaving(id, spec), strict, () -> views.save(id, start, note, spec));
    }

    @GetMapping("/{id}/update")
    @Operation(summary = "The runs of a view's latest version that have had new chains, and the limits that would move")
    Update previewUpdate(ApiRequest request, @PathVariable String id) {
        NewChains newer =
                NewChains.of(request.workspace().datasets(), latest(request, id).spec());
        NewChains.Effects effects = newer.isEmpty()
                ? new NewChains.Effects(List.of(), List.of())
                : request.await(newer.effects(new FigureTasks(request.workspace(), newer.spec(), request.tasks())));
        return new Update(
                newer.bySource().entrySet().stream()
                        .map(each -> new NewerRun(
                                each.getValue().id(),
                                each.getValue().name(),
                                request.dataset(each.getKey()).revision(),
                                each.getValue().revision()))
                        .toList(),
                effects.changes().stream().map(MovedLimit::of).toList(),
                effects.warnings());
    }

    @PostMapping("/{id}/update")
    @Operation(
            summary = "Save a view's next version with the new chains of its runs. If there are none, answer with its"
                    + " latest version")
    Saved update(
            ApiRequest request,
            @PathVariable String id,
            @Parameter(description = STRICT) @RequestParam(defaultValue = "false") boolean strict) {
        SavedViews views = request.workspace().views();
        ViewVersion last = latest(request, id);
        NewChains newer = NewChains.of(request.workspace().datasets(), last.spec());
        SaveEffects effects = views.effectsOfSaving(id, newer.updated());
        return newer.isEmpty()
                ? Saved.of(last, List.of(), request)
                : save(request, effects, strict, () -> views.save(id, last.number(), newer.note(), newer.updated()));
    }

    private static ViewVersion latest(ApiRequest request, String id) {
        SavedViews views = request.workspace().views();
        SavedView view = views.get(id);
        if (view.isPaper()) {
            throw new BadInputException("That is a paper. Build it again to give it its new chains.");
        }
        return views.version(id, view.latest());
    }

    private static Saved save(ApiRequest request, SaveEffects effects, boolean strict, Supplier<ViewVersion> saving) {
        if (strict && effects.shutsOut()) {
            throw RefusedException.forbidden(
                    "Nothing was saved. " + effects.warnings().get(0));
        }
        return Saved.of(request.compute(saving), effects.warnings(), request);
    }

    @GetMapping("/{id}/links")
    @Operation(summary = "A view's share links")
    LinkList listLinks(ApiRequest request, @PathVariable String id) {
        return new LinkList(request.workspace().shareLinks().of(id).stream()
                .map(link -> Link.of(link, request))
                .toList());
    }

    @PostMapping("/{id}/links")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Make a link by which guests can explore a view")
    Link createLink(
            ApiRequest request,
            @PathVariable String id,
            @Parameter(description = "Show only this version; by default the link always shows the latest")
                    @RequestParam(required = false)
                    @Nullable
                    Integer version,
            @Parameter(description = "Whether guests may download the samples") @RequestParam(defaultValue = "false")
                    boolean downloads) {
        int first = version == null ? request.workspace().views().get(id).latest() : version;
        return Link.of(request.workspace().shareLinks().create(id, first, version == null, downloads), request);
    }

    @DeleteMapping("/{id}/links/{token}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke a share link")
    void revokeLink(ApiRequest request, @PathVariable String id, @PathVariable String token) {
        request.workspace().shareLinks().revoke(id, token);
    }
}
