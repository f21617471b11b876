package org.isopleth.api;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.paper.BuildRecord;
import org.isopleth.paper.Paper;
import org.isopleth.service.SiteAddresses;
import org.isopleth.workspace.Papers;
import org.isopleth.workspace.Upload;
import org.isopleth.workspace.UploadedPaper;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.PaperVersion;
import org.isopleth.workspace.model.ShareLink;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;
import org.isopleth.workspace.model.UserText;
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

/** The routes that make, rebuild and share papers. */
@RestController
@RequestMapping(ApiRequest.ROOT + "/papers")
@Tag(name = PaperRoutes.TAG)
class PaperRoutes {
    static final String TAG = "Papers";
    private static final String PROJECT = "The project's id or name; the default is your private project";
    private static final Consumer<String> UNSEEN = step -> {};

    record PaperEntry(String id, String name, String project, int latest, String link) {}

    record PaperList(List<PaperEntry> papers) {}

    record Built(
            String id,
            String name,
            int version,
            String author,
            String note,
            Instant saved,
            String link,

            @JsonRawValue
            @Schema(implementation = Object.class, description = "The paper's JSON, with the sources of this server")
            String paper,

            List<String> files,

            @Schema(description = "The version that written and changes are counted from, or 0")
            int since,

            List<String> written,
            List<MovedLimit> changes,
            List<String> unconverged,

            @Schema(description = "The runs whose datasets have newer samples than this version keeps")
            List<String> newChains,

            List<String> warnings) {}

    record PaperLink(
            @JsonUnwrapped ViewRoutes.Link link,

            @Schema(description = "Add a file's name to this for its lasting address")
            String files) {
        static PaperLink of(ShareLink link, ApiRequest request) {
            return new PaperLink(
                    ViewRoutes.Link.of(link, request.base() + SiteAddresses.ofPaperLink(link.token())),
                    request.base() + SiteAddresses.ofPaperFiles(link.token()));
        }
    }

    record PaperLinkList(List<PaperLink> links) {}

    @GetMapping
    @Operation(summary = "The papers of the caller's projects, the last changed first")
    PaperList listPapers(ApiRequest request) {
        return new PaperList(request.workspace().papers().list().stream()
                .map(paper -> new PaperEntry(
                        paper.id(),
                        paper.name(),
                        paper.project(),
                        paper.latest(),
                        request.base() + SiteAddresses.ofPaper(paper.id())))
                .toList());
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Build a paper from its JSON and the caller's datasets, and keep it")
    @RequestBody(
            required = true,
            description = "A paper",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    Built createPaper(
            ApiRequest request,
            @RequestParam String name,
            @Parameter(description = PROJECT) @RequestParam(defaultValue = "") String project,
            @RequestParam(defaultValue = "") String note)
            throws IOException {
        String into = request.project(project);
        Paper paper = request.paper();
        Papers papers = request.workspace().papers();
        return build(
                request,
                0,
                papers.effectsOfCreating(into, paper.sources()).warnings(),
                () -> papers.create(into, name, note, paper, UNSEEN));
    }

    @PostMapping("/archives")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Build a paper from its zip, sent as the whole body. The runs in it become datasets")
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/zip", schema = @Schema(type = "string", format = "binary")))
    Built uploadPaper(
            ApiRequest request,
            @RequestParam String name,
            @Parameter(description = PROJECT) @RequestParam(defaultValue = "") String project)
            throws IOException {
        String into = request.project(project);
        String title = UserText.name(name);
        Upload upload = request.workspace().uploads().begin(into);
        try {
            upload.add(
                    PaperVersion.ARCHIVE,
                    request.http().getContentLengthLong(),
                    request.http().getInputStream());
            return build(
                    request,
                    0,
                    List.of(),
                    () -> UploadedPaper.in(upload)
                            .orElseThrow(() -> new BadInputException("The body is not a zip with a paper.json in it."))
                            .store(request.workspace(), into, title, UNSEEN));
        } finally {
            upload.discard();
        }
    }

    @GetMapping("/{id}")
    @Operation(
            summary = "A version of a paper: its files, the numbers that moved, and the runs that have not converged")
    Built getPaper(
            ApiRequest request,
            @PathVariable String id,
            @Parameter(description = "Else the latest") @RequestParam(required = false) @Nullable Integer version,
            @Parameter(description = "The version to compare with; the default is the previous one")
                    @RequestParam(required = false)
                    @Nullable
                    Integer since) {
        int number = version == null ? request.workspace().papers().get(id).latest() : version;
        if (since != null) {
            request.workspace().paperFiles().open(id, since);
        }
        return describe(request, id, number, since == null ? number - 1 : since, List.of());
    }

    @PostMapping("/{id}/versions")
    @Operation(summary = "Build a paper's JSON as its next version")
    @RequestBody(
            required = true,
            description = "A paper",
            content = @Content(mediaType = "application/json", schema = @Schema(type = "object")))
    Built savePaper(ApiRequest request, @PathVariable String id, @RequestParam(defaultValue = "") String note)
            throws IOException {
        Papers papers = request.workspace().papers();
        int latest = papers.get(id).latest();
        Paper paper = request.paper();
        return build(
                request,
                latest,
                papers.effectsOfAdding(id, paper.sources()).warnings(),
                () -> papers.change(id, note, last -> paper, UNSEEN));
    }

    @PostMapping("/{id}/rebuild")
    @Operation(
            summary = "Build a paper again with the newest chains of its runs. If nothing differs, no version is added")
    Built rebuildPaper(ApiRequest request, @PathVariable String id, @RequestParam(defaultValue = "") String note) {
        Papers papers = request.workspace().papers();
        int latest = papers.get(id).latest();
        List<String> sources = papers.newChains(request.workspace().paperFiles().open(id, latest)).values().stream()
                .map(StoredDataset::source)
                .toList();
        return build(
                request,
                latest,
                sources.isEmpty()
                        ? List.of()
                        : papers.effectsOfAdding(id, sources).warnings(),
                () -> papers.rebuild(id, note, UNSEEN));
    }

    private static Built build(ApiRequest request, int since, List<String> effects, Supplier<ViewVersion> building) {
        ViewVersion version = request.compute(building);
        return describe(request, version.viewId(), version.number(), since, effects);
    }

    private static Built describe(ApiRequest request, String id, int number, int since, List<String> effects) {
        Workspace workspace = request.workspace();
        PaperVersion opened = workspace.paperFiles().open(id, number);
        Optional<BuildRecord> compared = workspace.paperFiles().recordIfOpen(id, since);
        BuildRecord earlier = compared.orElse(BuildRecord.NONE);
        BuildRecord build = opened.build();
        ViewVersion version = opened.version();
        return new Built(
                id,
                workspace.papers().get(id).name(),
                number,
                version.author(),
                version.note(),
                version.saved(),
                request.base() + SiteAddresses.ofPaper(id),
                version.json().strip(),
                build.files().stream().map(BuildRecord.Output::name).toList(),
                compared.isPresent() ? since : 0,
                build.filesChangedSince(earlier),
                build.changesSince(earlier).stream().map(MovedLimit::of).toList(),
                build.unconverged(),
                opened.paper().runsOf(workspace.papers().newChains(opened).keySet()),
                Stream.of(effects, build.lossesSince(earlier), build.warnings())
                        .flatMap(List::stream)
                        .toList());
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Move a paper to the trash")
    void deletePaper(ApiRequest request, @PathVariable String id) {
        request.workspace()
                .trash()
                .put(TrashItem.Kind.VIEW, request.workspace().papers().get(id).id());
    }

    @GetMapping("/{id}/links")
    @Operation(summary = "A paper's share links")
    PaperLinkList listPaperLinks(ApiRequest request, @PathVariable String id) {
        Workspace workspace = request.workspace();
        return new PaperLinkList(
                workspace.shareLinks().of(workspace.papers().get(id).id()).stream()
                        .map(link -> PaperLink.of(link, request))
                        .toList());
    }

    @PostMapping("/{id}/links")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Make a link by which guests see a paper, and under which each file has a lasting address")
    PaperLink createPaperLink(
            ApiRequest request,
            @PathVariable String id,
            @Parameter(description = "Show only this version; by default the link always shows the latest")
                    @RequestParam(required = false)
                    @Nullable
                    Integer version,
            @Parameter(description = "Whether guests may download the samples") @RequestParam(defaultValue = "false")
                    boolean downloads) {
        int latest = request.workspace().papers().get(id).latest();
        return PaperLink.of(
                request.workspace()
                        .shareLinks()
                        .create(id, version == null ? latest : version, version == null, downloads),
                request);
    }

    @DeleteMapping("/{id}/links/{token}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke a share link")
    void revokePaperLink(ApiRequest request, @PathVariable String id, @PathVariable String token) {
        request.workspace()
                .shareLinks()
                .revoke(request.workspace().papers().get(id).id(), token);
    }
}
