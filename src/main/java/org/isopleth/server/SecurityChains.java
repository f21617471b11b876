package org.isopleth.server;

import org.isopleth.api.ApiConfiguration;
import org.isopleth.api.ProblemResponses;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.session.SignInState;
import org.isopleth.workspace.Access;
import org.isopleth.workspace.Workspaces;
import org.isopleth.workspace.model.Caller;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.header.HeaderWriterFilter;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter;

/** Configures Spring Security, which only authenticates the caller. {@link Access} decides what the caller may do. */
@Configuration(proxyBeanMethods = false)
class SecurityChains {
    private final Workspaces workspaces;
    private final SiteAddresses site;
    private final RequestLimits limits = new RequestLimits();

    SecurityChains(Workspaces workspaces, SiteAddresses site) {
        this.workspaces = workspaces;
        this.site = site;
    }

    @Bean
    FilterRegistrationBean<OriginFilter> originFilter() {
        var registration = new FilterRegistrationBean<>(new OriginFilter(site));
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE + 1);
        return registration;
    }

    @Bean
    FilterRegistrationBean<SignInCookieFilter> signInCookieFilter(ServerSettings settings) {
        var registration = new FilterRegistrationBean<>(new SignInCookieFilter(workspaces.authenticator(), settings));
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE + 2);
        registration.setEnabled(site.hasAccounts() && workspaces.authenticator().remembersSignIns());
        return registration;
    }

    @Bean
    @Order(1)
    SecurityFilterChain api(HttpSecurity http) throws Exception {
        return common(http)
                .securityMatcher("/api/**", "/actuator/**")
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterBefore(
                        new TokenAuthenticationFilter(workspaces.authenticator(), site),
                        AnonymousAuthenticationFilter.class)
                .addFilterAfter(new RequestLimitFilter(limits, site), AuthorizationFilter.class)
                .authorizeHttpRequests(requests -> requests.requestMatchers(
                                "/actuator/health", ApiConfiguration.DESCRIPTION, "/" + SiteAddresses.PYTHON + "/*")
                        .permitAll()
                        .requestMatchers("/actuator/**")
                        .access((caller, request) -> new AuthorizationDecision(isAdministrator(caller.get())))
                        .anyRequest()
                        .authenticated())
                .exceptionHandling(faults -> faults.authenticationEntryPoint(
                                (request, response, fault) -> ProblemResponses.write(
                                        request,
                                        response,
                                        HttpStatus.UNAUTHORIZED,
                                        "Send a personal token that has not been revoked, as Authorization: Bearer TOKEN. The Account page makes one."))
                        .accessDeniedHandler((request, response, fault) -> ProblemResponses.write(
                                request, response, HttpStatus.FORBIDDEN, "This takes an administrator's token.")))
                .build();
    }

    /** Configures the pages. They all share Vaadin's few addresses, so each page checks its own access. */
    @Bean
    @Order(2)
    SecurityFilterChain pages(HttpSecurity http, ServerSettings settings) throws Exception {
        common(http)
                // This is before the filters that read a sign-in form.
                .addFilterAfter(new RequestLimitFilter(limits, site), HeaderWriterFilter.class)
                .authorizeHttpRequests(requests -> requests.anyRequest().permitAll());
        if (site.hasAccounts()) {
            http.authenticationProvider(new PasswordAuthenticationProvider(workspaces.authenticator()))
                    .formLogin(form -> form.loginPage("/" + SiteAddresses.SIGN_IN)
                            .loginProcessingUrl("/" + SiteAddresses.LOGIN)
                            .successHandler(
                                    (request, response, who) -> SignInState.redirectAfterSuccess(request, response))
                            .failureHandler((request, response, fault) -> SignInState.redirectAfterFailure(
                                    request, response, String.valueOf(fault.getMessage()))));
            if (settings.provider().isPresent()) {
                http.oauth2Login(new SingleSignOn(settings.provider().get(), workspaces.authenticator(), site));
            }
        }
        return http.build();
    }

    private static HttpSecurity common(HttpSecurity http) throws Exception {
        return http.csrf(
                        AbstractHttpConfigurer
                                ::disable) // OriginFilter refuses cross-site requests, and Vaadin has a token too.
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .headers(headers -> headers.httpStrictTransportSecurity(
                                HeadersConfigurer.HstsConfig::disable) // The proxy decides on HSTS.
                        .referrerPolicy(
                                referrer -> referrer.policy(ReferrerPolicyHeaderWriter.ReferrerPolicy.SAME_ORIGIN)));
    }

    private boolean isAdministrator(Authentication authentication) {
        return authentication.getPrincipal() instanceof Caller caller
                && workspaces.as(caller).access().isAdministrator();
    }
}
