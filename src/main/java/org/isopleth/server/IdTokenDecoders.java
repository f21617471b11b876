package org.isopleth.server;

import com.nimbusds.jwt.JWTParser;
import java.text.ParseException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.security.oauth2.client.oidc.authentication.OidcIdTokenDecoderFactory;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.jose.jws.JwsAlgorithm;
import org.springframework.security.oauth2.jose.jws.MacAlgorithm;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtDecoderFactory;

/**
 * Checks ID tokens with any signature algorithm that the provider lists. Spring's own factory takes only one algorithm,
 * so there is a factory for each. There is none for unsigned tokens, even if the provider lists {@code none}.
 */
final class IdTokenDecoders implements JwtDecoderFactory<ClientRegistration> {
    private static final String LISTED = "id_token_signing_alg_values_supported";

    private final Map<String, OidcIdTokenDecoderFactory> byAlgorithm = new HashMap<>();

    IdTokenDecoders() {
        Stream.<JwsAlgorithm>concat(Stream.of(SignatureAlgorithm.values()), Stream.of(MacAlgorithm.values()))
                .forEach(algorithm -> {
                    var factory = new OidcIdTokenDecoderFactory();
                    factory.setJwsAlgorithmResolver(client -> algorithm);
                    byAlgorithm.put(algorithm.getName(), factory);
                });
    }

    @Override
    public JwtDecoder createDecoder(ClientRegistration client) {
        // OpenID Connect makes RS256 the default.
        Collection<?> listed =
                client.getProviderDetails().getConfigurationMetadata().get(LISTED) instanceof Collection<?> names
                        ? names
                        : List.of(SignatureAlgorithm.RS256.getName());
        return token -> {
            String algorithm = algorithmOf(token);
            OidcIdTokenDecoderFactory factory = byAlgorithm.get(algorithm);
            if (factory == null || !listed.contains(algorithm)) {
                throw new BadJwtException("The ID token's algorithm is " + algorithm + ", which "
                        + (factory == null ? "Isopleth does not accept" : "the provider does not list"));
            }
            return factory.createDecoder(client).decode(token);
        };
    }

    private static String algorithmOf(String token) {
        try {
            return JWTParser.parse(token).getHeader().getAlgorithm().getName();
        } catch (ParseException fault) {
            throw new BadJwtException("The ID token cannot be read", fault);
        }
    }
}
