package dev.packsight.access;

import dev.packsight.platform.Fingerprint;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The form of a key: {@code psk_<fleet>_<160 random bits>}. Naming the fleet keeps its look-up inside that fleet. */
final class Secrets {

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Pattern FORM = Pattern.compile("psk_(" + Fleets.ID_PATTERN + ")_[0-9a-f]{40}");

    private Secrets() {}

    static String generate(String fleet) {
        return "psk_" + fleet + "_" + randomHex(20);
    }

    static String randomHex(int bytes) {
        byte[] random = new byte[bytes];
        RANDOM.nextBytes(random);
        return HexFormat.of().formatHex(random);
    }

    /** The owner's key may be any text, and belongs to the default fleet. */
    static String fleetOf(String secret) {
        Matcher form = FORM.matcher(secret);
        return form.matches() ? form.group(1) : Fleets.DEFAULT;
    }

    /** Keys are long and random, so a fast digest is enough. */
    static String digest(String secret) {
        return new Fingerprint().add(secret).hex();
    }
}
