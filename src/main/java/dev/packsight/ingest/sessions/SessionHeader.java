package dev.packsight.ingest.sessions;

import dev.packsight.ingest.layouts.Headers;
import dev.packsight.ingest.layouts.Quantity;
import dev.packsight.ingest.layouts.Unit;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A header of a table of sessions, understood by its words. Charge-point systems agree on little else. */
final class SessionHeader {
    private static final Pattern BREAK =
            Pattern.compile("[^\\p{L}\\p{N}%]+|(?<=\\p{Ll})(?=\\p{Lu})|(?=%)|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");
    private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]");

    // Each is searched in the header's words, in lower case, without accents, and with a space around each.
    private static final Pattern BEGIN = Pattern.compile(
            "start|begin|anfang|arriv|created|initial|debut|inizi|inici|commenc| cree | from | von | before |vorher| plug(ged)? ?in | connect(ed|ion)? ");
    private static final Pattern FINISH = Pattern.compile(
            " end|ende |eind|stop|finish|final|depart|termin|finito| fin | fine | to | bis | until | after |nachher|unplug| plug(ged)? ?out |disconnect|complete");
    private static final Pattern SOC = Pattern.compile(
            " soc|soc |state of charge|ladestand|ladezustand|akkustand|etat de charge|(batt|akku|charge).* (level|lvl|%|percent|pct) | level ");
    private static final Pattern PERCENT = Pattern.compile(" (%|percent|pct) ");
    private static final Pattern ODOMETER = Pattern.compile(
            " odo|mileage|kilometerstand|kilometrage|chilometraggio| km stand|tacho| start km | km start ");
    private static final Pattern METER =
            Pattern.compile(" met(er|ro) |zahler|compteur|conta[td]or|contagem|register| value |reading");
    private static final Pattern ENERGY = Pattern.compile("energ| k?wh |lademenge|consum|verbrauch|geladen| volume ");
    private static final Pattern IN_PACK = Pattern.compile(" added |batter| pack |akku|hinzugef");
    private static final Pattern AT_CHARGER = Pattern.compile("charger|meter|grid|wall|deliver|dispens|billed");
    private static final Pattern DURATION = Pattern.compile("dura[tcz]|dauer|duree|duur| stay |charging time|ladezeit");
    private static final Pattern TIME = Pattern.compile("time|zeit| date|datum|heure|hora| ora | day | tag ");
    private static final Pattern DATE = Pattern.compile(" date |datum| day | tag ");
    private static final Pattern TIME_OF_DAY = Pattern.compile("time|zeit|heure|hora");
    private static final Pattern TEMPERATURE =
            Pattern.compile("(batt|pack|akku|cell).*temp|temp.*(batt|pack)|^ temp(eratur)?e? ([cf] )?$");
    private static final Pattern CURRENT_TYPE = Pattern.compile(
            "^ (is )?(ac )?dc $|(current|connector|plug|port|charg\\w+|power|station) (type|mode|standard)|^ plug $|fast charg|stromart|ladeart|supercharger");
    private static final Pattern CHARGER = Pattern.compile(
            "^ (charger|load ?point|charg\\w+ ?(point|box|station)|station|evse|wallbox|lade(punkt|station|saule)|oplaadpunt|p[ou]i?nto? d[ei] \\w+)( id| name)? $");

    /** From the surest name of a vehicle to a card that may be its own. */
    private static final List<Pattern> VEHICLE = Stream.of(
                    "battery( id)?",
                    "(vehicle )?vin",
                    "(vehicle|car|ev|asset|fahrzeug|vehicule|veic[ou]lo|vehiculo|voertuig)( id| name| number| no)?",
                    "(licen[cs]e |number )?plate|registration|kennzeichen",
                    "(ocpp )?id ?(tag|token)( id token)?|rfid")
            .map(words -> Pattern.compile("^ (" + words + ") $"))
            .toList();

    /** Figures about money, the energy's origin or a wish, and remarks on an end, which have the same words. */
    private static final Pattern OTHER = Pattern.compile(
            "price|preis|prix|cost|kosten| fee |tari[ff]| rate | per | eur | usd |co2|solar|sonne| pv |green|ghg|saving|request|target|limit| max| min soc|export"
                    + "|capacit|range|reichweite|zone|reason|actor| by |address|location|position|geofence|power| kw |remaining|idle|lost|loss|discharg");

    private final String text;
    private final String words;

    SessionHeader(String text) {
        this.text = text;
        String plain = Normalizer.normalize(text.replace("/", " per "), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("(?i)kwh", " kwh ")
                .replaceAll("SoC", " soc ")
                .replaceAll("(?i)\\b(date|ac) per (time|dc)\\b", "$1 $2")
                .replaceAll("(?i)\\s+per\\s+(?=k?wh\\s*$)(?<!(price|preis|cost|prix|eur|co2)\\s{1,3}per\\s{1,3})", " ");
        words = BREAK.splitAsStream(plain)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" ", " ", " "));
    }

    String text() {
        return text;
    }

    /** Whether it is our own name of the field. */
    boolean names(SessionField field) {
        return Headers.key(text).equals(Headers.key(field.key()));
    }

    /** Among the headers that may mean one field, the least rank is the likeliest. */
    int rank(SessionField field) {
        if (names(field)) {
            return -1;
        }
        return field == SessionField.BATTERY
                ? (int) VEHICLE.stream().takeWhile(pattern -> !has(pattern)).count()
                : field == SessionField.START && !has(BEGIN) ? 1 : 0;
    }

    /** Whether it names a card, of which one vehicle may have several. */
    boolean isCard() {
        return has(VEHICLE.get(VEHICLE.size() - 1));
    }

    Optional<SessionField> meaning() {
        return Arrays.stream(SessionField.values())
                .filter(this::names)
                .findFirst()
                .or(() -> Optional.ofNullable(byWords()));
    }

    /** In brackets, or as one of its words. */
    @Nullable
    Unit unit(Quantity quantity) {
        List<String> parts = new ArrayList<>(List.of(words.strip().split(" ", -1)));
        BRACKETS.matcher(text).results().forEach(bracket -> parts.add(bracket.group(1)));
        Collections.reverse(parts);
        return parts.stream()
                .map(quantity::unitIn)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private @Nullable SessionField byWords() {
        if (VEHICLE.stream().anyMatch(this::has)) {
            return SessionField.BATTERY;
        }
        if (has(CURRENT_TYPE) || has(CHARGER)) {
            return has(CHARGER) ? SessionField.CHARGER : SessionField.DC;
        }
        if (has(OTHER)) {
            return null;
        }
        if (has(ODOMETER) || has(TEMPERATURE)) {
            return has(ODOMETER) ? SessionField.ODOMETER : SessionField.TEMPERATURE;
        }
        if (has(SOC) || has(PERCENT)) {
            return bySide(SessionField.SOC_START, SessionField.SOC_END, null);
        }
        if (has(ENERGY) || has(METER)) {
            SessionField total =
                    has(IN_PACK) && !has(AT_CHARGER) ? SessionField.ENERGY_ADDED : SessionField.CHARGER_ENERGY;
            return has(IN_PACK)
                    ? total
                    : bySide(SessionField.METER_START, SessionField.METER_STOP, has(ENERGY) ? total : null);
        }
        if (has(DURATION)) {
            return SessionField.DURATION;
        }
        if (has(DATE) && !has(TIME_OF_DAY)) {
            return bySide(SessionField.START_DATE, SessionField.END_DATE, SessionField.START_DATE);
        }
        return words.contains(" id ")
                ? null
                : bySide(SessionField.START, SessionField.END, has(TIME) ? SessionField.START : null);
    }

    private @Nullable SessionField bySide(SessionField start, SessionField end, @Nullable SessionField neither) {
        return has(FINISH) ? end : has(BEGIN) ? start : neither;
    }

    private boolean has(Pattern pattern) {
        return pattern.matcher(words).find();
    }
}
