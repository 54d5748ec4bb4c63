package dev.packsight.access;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The PACKSIGHT_OIDC_ settings. An empty one is not set. */
@ConfigurationProperties("packsight.oidc")
record IssuerSettings(
        @DefaultValue("") String issuer,
        @DefaultValue("") String audience,
        @DefaultValue("") String jwksUrl,
        @DefaultValue("") String fleetClaim,
        @DefaultValue("") String roleClaim,
        @DefaultValue("") String batteriesClaim,
        @Nullable Boolean batteriesRequired) {

    private static final Pattern WEB_ADDRESS = Pattern.compile("https?://[^\\s/?#@]+(/\\S*)?");

    IssuerSettings {
        issuer = address("PACKSIGHT_OIDC_ISSUER", issuer.strip());
        jwksUrl = address("PACKSIGHT_OIDC_JWKS_URL", jwksUrl.strip());
        audience = audience.strip();
        fleetClaim = fleetClaim.isBlank() ? "fleet" : fleetClaim.strip();
        roleClaim = roleClaim.isBlank() ? "role" : roleClaim.strip();
        batteriesClaim = batteriesClaim.isBlank() ? "batteries" : batteriesClaim.strip();
        if (!issuer.isEmpty() && audience.isEmpty()) {
            throw new IllegalArgumentException(
                    "PACKSIGHT_OIDC_ISSUER is set without PACKSIGHT_OIDC_AUDIENCE, so tokens meant for"
                            + " other services would pass. Set it to the aud claim of the tokens meant for this one.");
        }
    }

    boolean isOn() {
        return !issuer.isEmpty();
    }

    private static String address(String setting, String value) {
        if (!value.isEmpty() && !WEB_ADDRESS.matcher(value).matches()) {
            throw new IllegalArgumentException(
                    setting + " must be an address that begins with https:// or http://, with no user in it.");
        }
        return value;
    }
}
