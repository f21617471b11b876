package org.isopleth.server;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.session.SignInState;
import org.isopleth.workspace.signin.Authenticator;
import org.jspecify.annotations.Nullable;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.oauth2.client.OAuth2LoginConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.client.oidc.authentication.OidcAuthorizationCodeAuthenticationProvider;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.client.web.HttpSessionOAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestRedirectFilter;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;

/**
 * Sign-in by OpenID Connect. The provider's configuration is fetched at the first sign-in, so the server starts even if
 * the provider is down.
 */
final class SingleSignOn implements Customizer<OAuth2LoginConfigurer<HttpSecurity>> {
    private static final String ID = "sso";

    private final ServerSettings.Provider provider;
    private final Authenticator authenticator;
    private final SiteAddresses site;
    private @Nullable ClientRegistration discovered;

    SingleSignOn(ServerSettings.Provider provider, Authenticator authenticator, SiteAddresses site) {
        this.provider = provider;
        this.authenticator = authenticator;
        this.site = site;
    }

    @Override
    public void customize(OAuth2LoginConfigurer<HttpSecurity> login) {
        ClientRegistrationRepository providers = id -> ID.equals(id) ? registration() : null;
        login.loginPage("/" + SiteAddresses.SIGN_IN)
                .clientRegistrationRepository(providers)
                .authorizedClientRepository(new HttpSessionOAuth2AuthorizedClientRepository())
                .successHandler(this::admit)
                .failureHandler(this::fail)
                .withObjectPostProcessor(new ObjectPostProcessor<OidcAuthorizationCodeAuthenticationProvider>() {
                    @Override
                    public <P extends OidcAuthorizationCodeAuthenticationProvider> P postProcess(P tokenChecker) {
                        tokenChecker.setJwtDecoderFactory(new IdTokenDecoders());
                        return tokenChecker;
                    }
                })
                .withObjectPostProcessor(new ObjectPostProcessor<OAuth2AuthorizationRequestRedirectFilter>() {
                    @Override
                    public <F extends OAuth2AuthorizationRequestRedirectFilter> F postProcess(F filter) {
                        filter.setAuthenticationFailureHandler(SingleSignOn.this::fail);
                        return filter;
                    }
                });
    }

    private synchronized ClientRegistration registration() {
        if (discovered == null) {
            discovered = ClientRegistrations.fromOidcIssuerLocation(provider.issuer())
                    .registrationId(ID)
                    .clientId(provider.clientId())
                    .clientSecret(provider.secret())
                    .scope("openid", "profile", "email")
                    .clientSettings(ClientRegistration.ClientSettings.builder()
                            .requireProofKey(true)
                            .build())
                    .redirectUri((site.url().isEmpty() ? "{baseUrl}" : site.url()) + "/login/oauth2/code/" + ID)
                    .build();
        }
        return discovered;
    }

    private void admit(HttpServletRequest request, HttpServletResponse response, Authentication authentication)
            throws IOException {
        OidcUser user = (OidcUser) authentication.getPrincipal();
        String login = Stream.of(user.getPreferredUsername(), user.getEmail())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        var person = new Authenticator.SsoIdentity(provider.issuer() + " " + user.getSubject(), login, nameOf(user));
        try {
            SignInState.signIn(
                    request,
                    authenticator.bySingleSignOn(person, SignInState.takeLinkSecret(request), provider.admitsAnyone()));
            SignInState.redirectAfterSuccess(request, response);
        } catch (BadInputException refusal) {
            SignInState.redirectAfterFailure(request, response, String.valueOf(refusal.getMessage()));
        }
    }

    /** Some providers, such as ORCID, may give only the parts of a name. */
    private static String nameOf(OidcUser user) {
        return Objects.requireNonNullElseGet(
                user.getFullName(),
                () -> Stream.of(user.getGivenName(), user.getFamilyName())
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(" ")));
    }

    private void fail(HttpServletRequest request, HttpServletResponse response, Exception fault) throws IOException {
        System.getLogger("org.isopleth")
                .log(
                        System.Logger.Level.WARNING,
                        "Single sign-on failed: "
                                + String.valueOf(fault.getMessage()).replaceAll("\\p{Cc}", " "));
        SignInState.redirectAfterFailure(
                request,
                response,
                "The sign-in with " + provider.name() + " did not succeed. Try again; the server's log has the cause.");
    }
}
