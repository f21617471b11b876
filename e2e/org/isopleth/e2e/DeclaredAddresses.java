package org.isopleth.e2e;

import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouteAlias;
import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.report.catalog.ReportTypes;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMapping;

/** The routes and pages that the product's classes declare, so that no test of access can leave one out. */
final class DeclaredAddresses {
    private static final String ROOT = "/api/v1";
    private static final List<Class<?>> CONTROLLERS_AND_PAGES = controllersAndPages();

    private DeclaredAddresses() {}

    private static List<Class<?>> controllersAndPages() {
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        Stream.of(Controller.class, Route.class)
                .forEach(mark -> scanner.addIncludeFilter(new AnnotationTypeFilter(mark)));
        return scanner.findCandidateComponents("org.isopleth").stream()
                .<Class<?>>map(found -> ClassUtils.resolveClassName(found.getBeanClassName(), null))
                .toList();
    }

    static Set<String> routes() {
        Set<String> routes = new TreeSet<>();
        ReportTypes.ALL.forEach(report -> routes.add("GET " + ROOT + "/datasets/{id}/" + report.name()));
        ReportTypes.ALL.forEach(report -> routes.add("POST " + ROOT + "/reports/" + report.name()));
        for (Class<?> type : CONTROLLERS_AND_PAGES) {
            for (var handler : type.getDeclaredMethods()) {
                mappingOf(handler)
                        .ifPresent(mapping -> routes.add(
                                Arrays.stream(mapping.method()).map(Enum::name).collect(Collectors.joining()) + " "
                                        + mappingOf(type)
                                                .map(outer -> String.join("", outer.path()))
                                                .orElse("") + String.join("", mapping.path())));
            }
        }
        routes.remove(" /error/stalled"); // This error page says one fixed sentence to anyone.
        return routes;
    }

    private static Optional<RequestMapping> mappingOf(AnnotatedElement element) {
        return Optional.ofNullable(AnnotatedElementUtils.findMergedAnnotation(element, RequestMapping.class));
    }

    static List<String> pages() {
        return CONTROLLERS_AND_PAGES.stream()
                .flatMap(DeclaredAddresses::pagesOf)
                .toList();
    }

    private static Stream<String> pagesOf(Class<?> type) {
        return Stream.concat(
                Stream.of(type.getAnnotationsByType(Route.class)).map(Route::value),
                Stream.of(type.getAnnotationsByType(RouteAlias.class)).map(RouteAlias::value));
    }
}
