package org.isopleth.server;

import com.vaadin.flow.spring.annotation.EnableVaadin;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.isopleth.api.ApiConfiguration;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.Runs;
import org.isopleth.lessons.BuiltInRuns;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.AppShell;
import org.isopleth.workspace.Storage;
import org.isopleth.workspace.signin.Authenticator;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.flyway.FlywayAutoConfiguration;
import org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration;
import org.springframework.boot.autoconfigure.security.servlet.UserDetailsServiceAutoConfiguration;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;

/**
 * The Spring Boot application. Spring's default database and its default user, with a generated password, are left out.
 */
@SpringBootApplication(
        scanBasePackageClasses = {Server.class, AppShell.class, ApiConfiguration.class},
        exclude = {
            DataSourceAutoConfiguration.class,
            FlywayAutoConfiguration.class,
            UserDetailsServiceAutoConfiguration.class
        })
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
        JitDirectives.apply();
        Runs.shareMemoryBetweenReads();
        Storage storage = Storage.open(settings.storage(), BuiltInRuns::open, settings.initial());
        try {
            Authenticator authenticator = storage.authenticator();
            var site = new SiteAddresses(
                    settings.needsAccounts() || authenticator.hasAdministrator(),
                    settings.url().map(URI::toString).orElse(""),
                    settings.provider().map(ServerSettings.Provider::name).orElse(""),
                    false);
            Optional<String> resetSecret = reset.map(authenticator::createResetLink);
            Optional<String> setupSecret = site.hasAccounts() ? authenticator.createSetupLink() : Optional.empty();
            int port = run(new SpringApplication(Server.class), settings, () -> storage, site);
            storage.startBackgroundTasks();
            String address = site.url().isEmpty() ? "http://" + nameOf(settings.host()) + ":" + port : site.url();
            Function<String, String> link = secret -> address + "/" + SiteAddresses.ofOneTimeLink(secret);
            return new Started(address, port, setupSecret.map(link), resetSecret.map(link));
        } catch (RuntimeException fault) {
            storage.close();
            throw explain(fault, settings);
        }
    }

    /** Runs Spring, which asks for the storage when it first needs it. Returns the port. */
    static int run(
            SpringApplication application, ServerSettings settings, Supplier<Storage> storage, SiteAddresses site) {
        application.addInitializers((GenericApplicationContext context) -> {
            context.getBeanFactory().registerSingleton("serverSettings", settings);
            context.registerBean("storage", Storage.class, storage, bean -> bean.setDestroyMethodName(""));
            context.getBeanFactory().registerSingleton("site", site);
            context.getBeanFactory().registerSingleton("initialSettings", settings.initial());
        });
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

    static RuntimeException explain(RuntimeException fault, ServerSettings settings) {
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

    @Bean
    JarKeeper jarKeeper() {
        return new JarKeeper();
    }
}
