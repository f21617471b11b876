package org.isopleth.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** A mock OpenID Connect provider on loopback. It signs in {@link #subject} without asking for a password. */
final class MockIdentityProvider {
    static final String CLIENT = "isopleth";
    static final String SECRET = "the-client-secret-which-is-long-enough-to-sign-with";

    final String issuer;
    volatile String subject = "";
    volatile Fault fault = Fault.NONE;
    /** Whether it answers as ORCID does, with the parts of a name and no login. */
    volatile boolean isLikeOrcid;

    volatile JWSAlgorithm algorithm = JWSAlgorithm.RS256;

    private final RSAKey key = newKey();
    private final ECKey curveKey =
            new ECKeyGenerator(Curve.P_256).keyID("curve").generate();
    private final Map<String, Map<String, String>> requestsByCode = new ConcurrentHashMap<>();

    enum Fault {
        NONE,
        ANOTHER_KEY,
        ANOTHER_AUDIENCE,
        ANOTHER_NONCE,
        EXPIRED,
        UNSIGNED,
        UNLISTED_ALGORITHM
    }

    MockIdentityProvider() throws IOException, JOSEException {
        HttpServer http = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        issuer = "http://127.0.0.1:" + http.getAddress().getPort();
        http.createContext("/.well-known/openid-configuration", call -> answer(call, 200, """
                {"issuer": "%1$s", "authorization_endpoint": "%1$s/authorize", "token_endpoint": "%1$s/token",
                 "jwks_uri": "%1$s/keys", "subject_types_supported": ["public"], "response_types_supported": ["code"],
                 "id_token_signing_alg_values_supported": ["RS256", "ES256", "HS256", "none"]}""".formatted(issuer)));
        http.createContext("/keys", call -> answer(call, 200, new JWKSet(List.of(key, curveKey)).toString()));
        http.createContext("/authorize", this::authorize);
        http.createContext("/token", this::redeem);
        http.start();
    }

    private static RSAKey newKey() throws JOSEException {
        return new RSAKeyGenerator(2048).keyID("only").generate();
    }

    private void authorize(HttpExchange call) throws IOException {
        Map<String, String> request = fieldsOf(call.getRequestURI().getRawQuery());
        String code = UUID.randomUUID().toString();
        requestsByCode.put(code, request);
        call.getResponseHeaders()
                .add(
                        "Location",
                        request.get("redirect_uri") + "?code=" + code + "&state="
                                + URLEncoder.encode(request.get("state"), UTF_8));
        answer(call, 302, "{}");
    }

    private void redeem(HttpExchange call) throws IOException {
        Map<String, String> form = fieldsOf(new String(call.getRequestBody().readAllBytes(), UTF_8));
        Map<String, String> request = requestsByCode.remove(form.get("code"));
        String client = "Basic " + Base64.getEncoder().encodeToString((CLIENT + ":" + SECRET).getBytes(UTF_8));
        try {
            byte[] proof = MessageDigest.getInstance("SHA-256")
                    .digest(form.get("code_verifier").getBytes(UTF_8));
            if (client.equals(call.getRequestHeaders().getFirst("Authorization"))
                    && Arrays.equals(proof, Base64.getUrlDecoder().decode(request.get("code_challenge")))) {
                answer(
                        call,
                        200,
                        "{\"access_token\": \"unused\", \"token_type\": \"Bearer\", \"id_token\": \"%s\"}"
                                .formatted(idToken(request.get("nonce"))));
            } else {
                answer(call, 400, "{\"error\": \"invalid_grant\"}");
            }
        } catch (GeneralSecurityException | JOSEException failure) {
            throw new IOException(failure);
        }
    }

    private String idToken(String nonce) throws JOSEException {
        Instant issued = Instant.now().minus(Duration.ofHours(fault == Fault.EXPIRED ? 2 : 0));
        JWTClaimsSet.Builder claims = new JWTClaimsSet.Builder()
                .issuer(issuer)
                .subject(subject)
                .audience(fault == Fault.ANOTHER_AUDIENCE ? "another" : CLIENT)
                .issueTime(Date.from(issued))
                .expirationTime(Date.from(issued.plus(Duration.ofHours(1))))
                .claim("nonce", fault == Fault.ANOTHER_NONCE ? "another" : nonce);
        if (isLikeOrcid) {
            claims.claim("given_name", "Josiah").claim("family_name", "Carberry");
        } else {
            claims.claim("preferred_username", "owner").claim("name", "From the institute");
        }
        return fault == Fault.UNSIGNED ? new PlainJWT(claims.build()).serialize() : sign(claims.build());
    }

    private String sign(JWTClaimsSet claims) throws JOSEException {
        var token = new SignedJWT(
                new JWSHeader(fault == Fault.UNLISTED_ALGORITHM ? JWSAlgorithm.RS512 : algorithm), claims);
        if (algorithm.equals(JWSAlgorithm.ES256)) {
            token.sign(new ECDSASigner(curveKey));
        } else if (algorithm.equals(JWSAlgorithm.HS256)) {
            token.sign(new MACSigner(SECRET));
        } else {
            token.sign(new RSASSASigner(fault == Fault.ANOTHER_KEY ? newKey() : key));
        }
        return token.serialize();
    }

    private static Map<String, String> fieldsOf(String query) {
        return Arrays.stream(query.split("&"))
                .map(field -> field.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
    }

    private static void answer(HttpExchange call, int status, String json) throws IOException {
        byte[] body = json.getBytes(UTF_8);
        call.getResponseHeaders().add("Content-Type", "application/json");
        call.sendResponseHeaders(status, body.length);
        try (call) {
            call.getResponseBody().write(body);
        }
    }
}
