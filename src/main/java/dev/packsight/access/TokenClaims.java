package dev.packsight.access;

import dev.packsight.platform.Problem;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Reads the caller from the claims of a verified token. Whatever is unclear is refused. */
record TokenClaims(IssuerSettings names, Map<String, Object> claims) {

    private static final Pattern SUBJECT = Pattern.compile("[^\\p{Cc}\\p{Zl}\\p{Zp}]{1,255}");
    private static final Pattern FLEET = Pattern.compile(Fleets.ID_PATTERN);

    Caller caller() {
        if (!(claims.get("sub") instanceof String subject)
                || !SUBJECT.matcher(subject).matches()) {
            throw unusable("sub", "must be a text of up to 255 characters");
        }
        return Caller.ofToken(fleet(), subject, role(), batteries());
    }

    private String fleet() {
        List<String> fleets = texts(names.fleetClaim()).orElse(List.of());
        if (fleets.size() != 1 || !FLEET.matcher(fleets.get(0)).matches()) {
            throw unusable(names.fleetClaim(), "must be the id of one fleet");
        }
        return fleets.get(0);
    }

    /** An issuer may list roles of other services too. Of ours, the one that includes the rest counts. */
    private Role role() {
        List<String> labels = texts(names.roleClaim()).orElse(List.of());
        List<Role> roles = Arrays.stream(Role.values())
                .filter(role -> labels.contains(role.label()))
                .toList();
        return roles.stream()
                .filter(role -> roles.stream().allMatch(role::includes))
                .findFirst()
                .orElseThrow(() ->
                        unusable(names.roleClaim(), "must name one of the roles app, device, operator and admin"));
    }

    private @Nullable Set<String> batteries() {
        Optional<List<String>> batteries = texts(names.batteriesClaim());
        if (batteries.map(List::isEmpty).orElse(Boolean.TRUE.equals(names.batteriesRequired()))) {
            throw unusable(names.batteriesClaim(), "must name at least one battery");
        }
        return batteries.map(Set::copyOf).orElse(null);
    }

    /** The texts of a claim, or nothing if it is absent. A name that is no claim is read as a path, such as a.b. */
    private Optional<List<String>> texts(String name) {
        Object value = claims;
        for (String step : claims.containsKey(name) ? new String[] {name} : name.split("\\.", -1)) {
            if (!(value instanceof Map<?, ?> object)) {
                throw unusable(name, "must lie inside objects");
            }
            if (!object.containsKey(step)) {
                return Optional.empty();
            }
            value = object.get(step);
        }
        List<?> values = value instanceof List<?> list ? list : Collections.singletonList(value);
        if (!values.stream()
                .allMatch(item -> item instanceof String text && !text.isBlank() && text.indexOf('\0') < 0)) {
            throw unusable(name, "must be a text or a list of texts, none of them empty");
        }
        return Optional.of(values.stream().map(String::valueOf).toList());
    }

    private static Problem unusable(String claim, String rule) {
        return new Problem(
                HttpStatus.UNAUTHORIZED, "The token's claim '" + claim + "' " + rule + ". Have the issuer set it so.");
    }
}
