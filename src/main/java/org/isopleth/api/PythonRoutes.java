package org.isopleth.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.isopleth.python.Wheel;
import org.isopleth.service.SiteAddresses;
import org.isopleth.workspace.model.RefusedException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The route that offers the Python client. It needs no token, since pip sends none and the code is public. */
@RestController
@Tag(name = "Account")
class PythonRoutes {
    @GetMapping("/" + SiteAddresses.PYTHON + "/{name}")
    @Operation(
            summary = "The Python package for this server, as a wheel without the jar. The Account page has its name")
    @ApiResponse(
            responseCode = "200",
            content = @Content(mediaType = "application/zip", schema = @Schema(type = "string", format = "binary")))
    void pythonClient(HttpServletResponse response, @PathVariable String name) throws IOException {
        Wheel wheel = Wheel.ofThisJar().orElseThrow(() -> RefusedException.notFound("The Python package"));
        if (!name.equals(wheel.fileName())) {
            throw new RefusedException(RefusedException.Kind.NOT_FOUND, "This server offers " + wheel.fileName() + ".");
        }
        response.setContentType("application/zip");
        wheel.write(response.getOutputStream(), false);
    }
}
