package org.isopleth.server;

import org.isopleth.library.Door;
import org.isopleth.library.Refusal;
import org.isopleth.web.SignIns;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.authentication.WebAuthenticationDetails;

/** Checks what the sign-in form sends. */
record PasswordCheck(Door door) implements AuthenticationProvider {
    @Override
    public Authentication authenticate(Authentication typed) {
        String address =
                typed.getDetails() instanceof WebAuthenticationDetails from ? from.getRemoteAddress() : "unknown";
        try {
            return SignIns.contextOf(door.signIn(typed.getName(), String.valueOf(typed.getCredentials()), address))
                    .getAuthentication();
        } catch (Refusal refusal) {
            throw new BadCredentialsException(refusal.getMessage(), refusal);
        }
    }

    @Override
    public boolean supports(Class<?> kind) {
        return kind == UsernamePasswordAuthenticationToken.class;
    }
}
