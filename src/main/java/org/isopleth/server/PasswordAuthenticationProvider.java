package org.isopleth.server;

import org.isopleth.web.session.SignInState;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.signin.Authenticator;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.authentication.WebAuthenticationDetails;

/** Passes the login and password of the sign-in form to {@link Authenticator}, which checks them. */
record PasswordAuthenticationProvider(Authenticator authenticator) implements AuthenticationProvider {
    @Override
    public Authentication authenticate(Authentication typed) {
        String address =
                typed.getDetails() instanceof WebAuthenticationDetails from ? from.getRemoteAddress() : "unknown";
        try {
            return SignInState.contextOf(
                            authenticator.signIn(typed.getName(), String.valueOf(typed.getCredentials()), address))
                    .getAuthentication();
        } catch (RefusedException refusal) {
            throw new BadCredentialsException(refusal.getMessage(), refusal);
        }
    }

    @Override
    public boolean supports(Class<?> kind) {
        return kind == UsernamePasswordAuthenticationToken.class;
    }
}
