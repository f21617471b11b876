package org.isopleth.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.isopleth.workspace.OwnAccount;
import org.isopleth.workspace.model.Account;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The routes that describe the caller's account and projects. */
@RestController
@RequestMapping(ApiRequest.ROOT)
@Tag(name = "Account")
class AccountRoutes {
    record Me(
            String login,
            String name,
            long usedBytes,
            @Nullable Long quotaBytes) {}

    record Project(String id, String name, String role) {}

    record ProjectList(List<Project> projects) {}

    @GetMapping("/me")
    @Operation(summary = "Whose token this is, and how much that account has stored")
    Me me(ApiRequest request) {
        Account account = request.workspace().access().signedIn();
        OwnAccount.Usage usage = request.workspace().ownAccount().usage();
        return new Me(
                account.login(),
                account.name(),
                usage.used(),
                usage.quota().isPresent() ? usage.quota().getAsLong() : null);
    }

    @GetMapping("/projects")
    @Operation(summary = "The caller's projects, the private one first")
    ProjectList listProjects(ApiRequest request) {
        return new ProjectList(request.workspace().projects().list().stream()
                .map(project ->
                        new Project(project.id(), project.name(), project.role().id()))
                .toList());
    }
}
