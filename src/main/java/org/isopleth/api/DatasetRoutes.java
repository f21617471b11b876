package org.isopleth.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonRawValue;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.convergence.Outcome;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.service.SiteAddresses;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecJson;
import org.isopleth.workspace.ScannedUpload;
import org.isopleth.workspace.Upload;
import org.isopleth.workspace.Uploads;
import org.isopleth.workspace.model.Rerun;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;
import org.isopleth.workspace.model.UploadResult;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that upload, list and delete datasets. */
@RestController
@RequestMapping(ApiRequest.ROOT + "/datasets")
@Tag(name = "Datasets")
class DatasetRoutes {
    private static final String KEY = "A word, such as a hash of the samples, by which GET datasets finds them again";
    private static final String VERDICT =
            "Whether to test convergence at once. If not, converged is null and the answer is quicker";

    /** A dataset as the API lists it. For a live run, the figures are from the time when it was added. */
    record Dataset(
            String id,
            String source,
            String name,
            String project,
            boolean live,
            String format,
            int chains,
            int rows,
            int parameters,
            @JsonProperty("rMinus1") @Nullable Double rMinus1,
            @Nullable Boolean converged,
            Instant added,
            @Nullable Double burnIn,
            List<String> tags,
            int revision,
            String link,
            @Schema(description = "Its place in its upload") String path,

            @JsonRawValue
            @Schema(
                    implementation = Object.class,
                    description = "The spec of a new figure of it, with its stored corrections and burn-in")
            String spec) {

        static Dataset of(StoredDataset stored, ApiRequest request) {
            StoredDataset.Shape shape = stored.shape();
            Outcome outcome = shape.outcome();
            return new Dataset(
                    stored.id(),
                    stored.source(),
                    stored.name(),
                    stored.project(),
                    stored.isLive(),
                    shape.format(),
                    shape.chains(),
                    shape.rows(),
                    shape.parameters(),
                    shape.rMinus1(),
                    outcome == null ? null : outcome.passes(),
                    stored.added(),
                    stored.burnIn().isEmpty()
                            ? null
                            : stored.settingsUnder(Settings.DEFAULTS).number(Setting.IGNORE_ROWS),
                    stored.tags(),
                    stored.revision(),
                    request.base()
                            + SiteAddresses.ofFigure(
                                    request.workspace().projects().newFigure(List.of(stored))),
                    stored.place().runId(),
                    SpecJson.write(FigureSpec.of(List.of(stored.source())).withDatasets(List.of(stored.spec())), false)
                            .strip());
        }
    }

    /** What the query says about the file in the body. */
    private record Body(String name, String @Nullable [] set, String key, boolean wantsVerdict) {}

    record DatasetList(List<Dataset> datasets) {}

    record Uploaded(String link, List<Dataset> datasets, List<String> warnings) {}

    @GetMapping
    @Operation(summary = "The datasets of the caller's projects, newest first")
    DatasetList listDatasets(
            ApiRequest request,
            @Parameter(description = "Only those of this project, given by id or name") @RequestParam(defaultValue = "")
                    String project,
            @Parameter(
                            description =
                                    "Only those of the upload that was given this key, in that project or else the private one")
                    @RequestParam(defaultValue = "")
                    String key) {
        String wanted = request.project(project);
        if (!key.isEmpty()) {
            return new DatasetList(request.workspace().uploads().withKey(wanted, key).stream()
                    .map(dataset -> Dataset.of(dataset, request))
                    .toList());
        }
        return new DatasetList(request.workspace().datasets().list().stream()
                .filter(dataset -> project.isEmpty() || dataset.project().equals(wanted))
                .map(dataset -> Dataset.of(dataset, request))
                .toList());
    }

    @GetMapping("/{id}")
    @Operation(summary = "One dataset")
    Dataset getDataset(ApiRequest request, @PathVariable String id) {
        return Dataset.of(request.dataset(id), request);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Move a dataset to the trash")
    void deleteDataset(ApiRequest request, @PathVariable String id) {
        request.workspace()
                .trash()
                .put(TrashItem.Kind.DATASET, request.dataset(id).id());
    }

    @PostMapping
    @Operation(
            summary = "Store the runs in one file or archive, sent as the whole body",
            description = "With Accept: text/plain, the answer is the link, and then a line for each warning.",
            responses =
                    @ApiResponse(
                            responseCode = "201",
                            content =
                                    @Content(
                                            mediaType = "application/json",
                                            schema = @Schema(implementation = Uploaded.class))))
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/octet-stream",
                            schema = @Schema(type = "string", format = "binary")))
    ResponseEntity<?> upload(
            ApiRequest request,
            @Parameter(description = "The file's name, such as base.tar.gz") @RequestParam String name,
            @Parameter(description = "The project's id or name; the default is your private project")
                    @RequestParam(defaultValue = "")
                    String project,
            @Parameter(description = "Which of the archive's runs, where * stands for any characters; repeatable")
                    @RequestParam(required = false)
                    String @Nullable [] run,
            @Parameter(
                            description =
                                    "How the files are read, as NAME=VALUE, such as format=table or part=GROUP; repeatable")
                    @RequestParam(required = false)
                    String @Nullable [] set,
            @Parameter(
                            description =
                                    "Make a run the next revision of the project's dataset that has its name and folders")
                    @RequestParam(defaultValue = "false")
                    boolean revise,
            @Parameter(description = KEY) @RequestParam(defaultValue = "") String key,
            @Parameter(description = VERDICT) @RequestParam(defaultValue = "true") boolean verdict)
            throws IOException {
        String into = request.project(project);
        Uploads uploads = request.workspace().uploads();
        return receive(
                request, new Body(name, set, key, verdict), () -> uploads.begin(into), (scanned, corrections) -> {
                    List<FoundRun> chosen = NamedRuns.chosenIn(scanned, run, corrections);
                    List<Rerun> reruns = revise ? uploads.rerunsAmong(scanned, chosen, Optional.of(into)) : List.of();
                    return store(request, scanned, into, chosen, reruns, run == null);
                });
    }

    @PostMapping("/{id}/revisions")
    @Operation(
            summary = "Give a dataset new chains, from one file or archive that is sent as the whole body",
            responses =
                    @ApiResponse(
                            responseCode = "201",
                            content =
                                    @Content(
                                            mediaType = "application/json",
                                            schema = @Schema(implementation = Uploaded.class))))
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/octet-stream",
                            schema = @Schema(type = "string", format = "binary")))
    ResponseEntity<?> revise(
            ApiRequest request,
            @PathVariable String id,
            @Parameter(description = "The file's name, such as base.tar.gz") @RequestParam String name,
            @Parameter(description = "Which of the archive's runs") @RequestParam(required = false)
                    String @Nullable [] run,
            @Parameter(description = "How the files are read, as NAME=VALUE; repeatable")
                    @RequestParam(required = false)
                    String @Nullable [] set,
            @Parameter(description = KEY) @RequestParam(defaultValue = "") String key,
            @Parameter(description = VERDICT) @RequestParam(defaultValue = "true") boolean verdict)
            throws IOException {
        StoredDataset dataset = request.dataset(id);
        Uploads uploads = request.workspace().uploads();
        return receive(
                request,
                new Body(name, set, key, verdict),
                () -> uploads.beginFor(dataset.source()),
                (scanned, corrections) -> {
                    List<FoundRun> chosen = run == null
                            ? scanned.likelyFor(dataset).map(found -> found.with(corrections)).stream()
                                    .toList()
                            : NamedRuns.chosenIn(scanned, run, corrections);
                    if (chosen.size() != 1) {
                        throw NamedRuns.choiceIn(scanned, "Name one run with run=.");
                    }
                    Rerun rerun = uploads.rerunOf(dataset.source(), scanned, chosen.get(0));
                    return store(request, scanned, dataset.project(), chosen, List.of(rerun), false);
                });
    }

    /** Receives the body as an upload, and answers with what was stored of it. */
    private static ResponseEntity<?> receive(
            ApiRequest request,
            Body body,
            Supplier<Upload> begin,
            BiFunction<ScannedUpload, ReadingCorrections, Uploaded> store)
            throws IOException {
        Settings settings = QueriedRuns.settingsOf(body.set());
        if (!settings.corrections().given().equals(settings.given())) {
            throw new BadInputException(
                    "An upload takes only the settings that say how files are read, such as format, part or column[x].");
        }
        Upload upload = begin.get();
        Uploaded uploaded;
        try {
            if (String.valueOf(request.http().getContentType()).startsWith("multipart/")) {
                throw new BadInputException("Send the file as the whole body, as curl -T does, and not as a form.");
            }
            upload.setKey(body.key());
            if (!body.wantsVerdict()) {
                upload.skipVerdicts();
            }
            upload.add(
                    body.name(),
                    request.http().getContentLengthLong(),
                    request.http().getInputStream());
            uploaded = request.compute(() -> store.apply(ScannedUpload.of(upload), settings.corrections()));
        } finally {
            upload.discard();
        }
        ResponseEntity.BodyBuilder created = ResponseEntity.status(HttpStatus.CREATED)
                .header(
                        HttpHeaders.LOCATION,
                        request.base() + "api/v1/datasets/"
                                + uploaded.datasets().get(0).id());
        return String.valueOf(request.http().getHeader(HttpHeaders.ACCEPT)).startsWith(MediaType.TEXT_PLAIN_VALUE)
                ? created.contentType(new MediaType(MediaType.TEXT_PLAIN, StandardCharsets.UTF_8))
                        .body(uploaded.link() + "\n"
                                + uploaded.warnings().stream()
                                        .map(text -> "Warning: " + text + "\n")
                                        .collect(Collectors.joining()))
                : created.contentType(MediaType.APPLICATION_JSON).body(uploaded);
    }

    /** @param isGuess whether the runs were chosen for the caller, who is then told of the others */
    private static Uploaded store(
            ApiRequest request,
            ScannedUpload scanned,
            String project,
            List<FoundRun> chosen,
            List<Rerun> reruns,
            boolean isGuess) {
        UploadResult added = request.workspace().uploads().add(scanned, Rerun.toStore(chosen, reruns), project, reruns);
        List<StoredDataset> unchanged =
                reruns.stream().filter(Rerun::isUnchanged).map(Rerun::dataset).toList();
        List<StoredDataset> all =
                Stream.concat(added.datasets().stream(), unchanged.stream()).toList();
        if (added.datasets().isEmpty() && (all.isEmpty() || !added.errors().isEmpty())) {
            throw new BadInputException(String.join("\n", added.errors()));
        }
        List<String> warnings = new ArrayList<>(added.errors());
        added.skipped().forEach(reason -> warnings.add("Not read: " + reason));
        scanned.runs().stream()
                .filter(run ->
                        isGuess && chosen.stream().noneMatch(each -> each.id().equals(run.id())))
                .forEach(run -> warnings.add("Not read: " + run.id() + ". Name it with run= if it holds samples."));
        if (!unchanged.isEmpty()) {
            warnings.add(Rerun.onUnchanged(unchanged));
        }
        warnings.addAll(added.warnings());
        return new Uploaded(
                request.base()
                        + SiteAddresses.ofFigure(request.workspace().projects().newFigure(all)),
                all.stream().map(dataset -> Dataset.of(dataset, request)).toList(),
                warnings);
    }
}
