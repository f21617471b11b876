package org.isopleth.server;

import com.vaadin.flow.spring.annotation.EnableVaadin;
import java.io.IOException;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.isopleth.api.ApiConfiguration;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.Runs;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.AppShell;
import org.isopleth.workspace.Storage;
import org.isopleth.workspace.signin.Authenticator;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.security.servlet.UserDetailsServiceAutoConfiguration;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.util.FileSystemUtils;

/**
 * The Spring Boot application. Spring's default user, with a generated password, is left out.
 */
@SpringBootApplication(
        scanBasePackageClasses = {Server.class, AppShell.class, ApiConfiguration.class},
        proxyBeanMethods = false,
        exclude = UserDetailsServiceAutoConfiguration.class)
@EnableVaadin("org.isopleth.web")
public class Server {

    /**
     * A server that has started.
     *
     * @param address with no slash at its end
     * @param setupLink the link that makes the first administrator, if one is wanted
     */
    public record Started(String address, int port, Optional<String> setupLink, Optional<String> resetLink) {}

    /**
     * Starts the server.
     *
     * @param reset the login, if any, for which to make a link that sets a new password
     */
    public static Started start(ServerSettings settings, Optional<String> reset) {
        var opening = new OpeningStorage<>(settings, storage -> Admission.of(settings, storage.authenticator(), reset));
        int port = run(
                SpringParts.WITH_MONITORING.newApplication(
                        Map.of("server.tomcat.basedir", tomcatFolder().toString())),
                settings,
                opening,
                Admission::site);
        Admission admission = opening.learned();
        String url = admission.site().url();
        String address = url.isEmpty() ? "http://" + nameOf(settings.host()) + ":" + port : url;
        Function<String, String> link = secret -> address + "/" + SiteAddresses.ofOneTimeLink(secret);
        return new Started(
                address,
                port,
                admission.setupSecret().map(link),
                admission.resetSecret().map(link));
    }

    /** Whether people must sign in, with the secrets of any links that let the first of them in. */
    private record Admission(SiteAddresses site, Optional<String> setupSecret, Optional<String> resetSecret) {
        static Admission of(ServerSettings settings, Authenticator authenticator, Optional<String> reset) {
            var site = new SiteAddresses(
                    settings.needsAccounts() || authenticator.hasAdministrator(),
                    settings.url().map(URI::toString).orElse(""),
                    settings.provider().map(ServerSettings.Provider::name).orElse(""),
                    false);
            Optional<String> resetSecret = reset.map(authenticator::createResetLink);
            return new Admission(
                    site, site.hasAccounts() ? authenticator.createSetupLink() : Optional.empty(), resetSecret);
        }
    }

    /** Runs Spring while the storage opens, and then starts the background tasks. Returns the port. */
    static <T> int run(
            SpringApplication application,
            ServerSettings settings,
            OpeningStorage<T> opening,
            Function<T, SiteAddresses> site) {
        JitDirectives.applyUnlessSwitchedOff();
        Runs.shareMemoryBetweenReads();
        CompletableFuture<JarKeeper> jar = CompletableFuture.supplyAsync(JarKeeper::new);
        application.addInitializers((GenericApplicationContext context) -> {
            opening.begin();
            context.getBeanFactory().registerSingleton("serverSettings", settings);
            context.registerBean("storage", Storage.class, opening::storage, bean -> bean.setDestroyMethodName(""));
            context.registerBean("site", SiteAddresses.class, () -> site.apply(opening.learned()));
            context.registerBean(JarKeeper.class, jar::join);
            context.getBeanFactory().registerSingleton("initialSettings", settings.initial());
        });
        try {
            int port = listen(application, settings);
            opening.storage().startBackgroundTasks();
            return port;
        } catch (RuntimeException fault) {
            opening.abandon();
            throw explain(fault, settings);
        }
    }

    /** Returns a new folder for Tomcat, which is deleted when the process ends. Spring's own would be left behind. */
    private static Path tomcatFolder() {
        try {
            Path folder = Files.createTempDirectory("isopleth-tomcat");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> FileSystemUtils.deleteRecursively(folder.toFile())));
            return folder;
        } catch (IOException fault) {
            throw new BadInputException(
                    "No temporary folder can be made in " + System.getProperty("java.io.tmpdir")
                            + ". Name another with java -Djava.io.tmpdir=FOLDER.",
                    fault);
        }
    }

    private static int listen(SpringApplication application, ServerSettings settings) {
        // These are given as arguments, which no environment variable or stray properties file can override.
        return application
                .run(
                        "--spring.config.location=classpath:/application.properties",
                        "--server.address=" + settings.host().getHostAddress(),
                        "--server.port=" + settings.port(),
                        "--server.servlet.context-path=" + settings.path(),
                        "--server.servlet.session.cookie.name=" + settings.cookieName(),
                        "--server.servlet.session.cookie.secure=" + settings.isBehindTls(),
                        "--server.forward-headers-strategy=" + (settings.url().isPresent() ? "native" : "none"))
                .getEnvironment()
                .getRequiredProperty("local.server.port", Integer.class);
    }

    private static String nameOf(InetAddress host) {
        if (!host.isAnyLocalAddress()) {
            return host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
        }
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException nameless) {
            return "localhost";
        }
    }

    private static RuntimeException explain(RuntimeException fault, ServerSettings settings) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException refusal) {
                return refusal;
            }
            if (cause instanceof PortInUseException) {
                return new BadInputException(
                        "Port " + settings.port() + " is in use. Give another with --port.", fault);
            }
            if (cause instanceof BindException) {
                return new BadInputException(
                        "The server cannot listen on " + settings.host().getHostAddress() + ", port " + settings.port()
                                + ": " + cause.getMessage() + ". Check --host and --port.",
                        fault);
            }
        }
        // Spring treats its own exception as already reported, so the process would end with no message.
        return new IllegalStateException("The server could not start: " + fault.getMessage(), fault);
    }
}
