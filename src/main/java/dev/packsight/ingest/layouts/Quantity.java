package dev.packsight.ingest.layouts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A kind of reading, with its units. The first is the API's, and each lists its spellings after its label. */
public enum Quantity {
    TEXT(""),
    COUNT("", unit(1, "1 no nr")),
    TIME(
            "s",
            unit(1, "s sec secs second seconds с"),
            unit(1e-3, "ms msec millis millisecond milliseconds"),
            unit(1e-6, "µs micros microseconds"),
            unit(1e-9, "ns nanoseconds"),
            unit(60, "min mins minute minutes"),
            unit(3600, "h hr hrs hour hours"),
            unit(86_400, "d day days")),
    DAYS(
            "d",
            unit(1, "d day days"),
            unit(1.0 / 24, "h hours"),
            unit(7, "weeks"),
            unit(365.25 / 12, "months"),
            unit(365.25, "years yr")),
    VOLTAGE("V", unit(1, "V volt volts vdc Vvs.Ref. В"), unit(1e-3, "mV millivolt millivolts мВ"), unit(1e3, "kV")),
    CURRENT(
            "A",
            unit(1, "A amp amps ampere amperes А"),
            unit(1e-3, "mA milliamp milliamps milliampere milliamperes мА"),
            unit(1e-6, "µA"),
            unit(1e3, "kA")),
    CHARGE(
            "Ah",
            unit(1, "Ah ahr amphr amphour amphours amperehour"),
            unit(1e-3, "mAh mahr"),
            unit(1e-6, "µAh"),
            unit(1.0 / 3600, "As coulomb")),
    POWER("kW", unit(1, "kW kilowatt kilowatts"), unit(1e-3, "W watt watts"), unit(1e-6, "mW")),
    PERCENT(
            "%",
            unit(1, "% percent pct perc percentage"),
            unit(100, "fraction"),
            unit(1e-3, "millipercent"),
            unit(1e-4, "ppm")),
    TEMPERATURE(
            "°C",
            unit(1, "°C degC celsius degreesC degreecelsius Celcius oC ¡C °С"),
            new Unit("°F degF fahrenheit degreesF oF", 5.0 / 9, -32),
            new Unit("K kelvin", 1, -273.15),
            new Unit("°C+40", 1, -40),
            unit(1e-3, "milliC millicelsius")),
    SPEED(
            "km/h",
            unit(1, "km/h kph kmph km/hr kmperhour kilometersperhour kilometers/hour км/ч"),
            unit(1.609344, "mph mi/h mi/hr milesperhour miles/hour"),
            unit(3.6, "m/s mps m/sec meterspersecond meters/second metres/second"),
            unit(1.852, "knots kn")),
    DISTANCE(
            "km",
            unit(1, "km kilometers kilometres kilometer км"),
            unit(1.609344, "mi mile miles"),
            unit(1e-3, "m meter meters metres")),
    HEIGHT("m", unit(1, "m meter meters metre metres"), unit(0.3048, "ft feet"), unit(1e3, "km")),
    C_RATE("C", unit(1, "C 1/h")),
    ENERGY(
            "kWh",
            unit(1, "kWh kilowatthour kilowatthours"),
            unit(1e-3, "Wh watthour watthours"),
            unit(1e-9, "µWh microWh"),
            unit(1 / 3.6, "MJ"),
            unit(1 / 3.6e6, "joule joules"));

    private static final Pattern SCALED = Pattern.compile("(0\\.0{0,3}1|10{1,3}) ?(\\D+)");

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // Map.copyOf
    private final Map<String, Unit> units;

    Quantity(String label, Unit... spelled) {
        this.label = label;
        Map<String, Unit> byKey = new HashMap<>();
        for (Unit unit : spelled) {
            List<String> spellings = List.of(unit.label().split(" ", -1));
            Unit labelled = new Unit(spellings.get(0), unit.factor(), unit.offset());
            spellings.forEach(spelling -> byKey.put(Headers.key(spelling), labelled));
        }
        byKey.remove("");
        units = Map.copyOf(byKey);
    }

    /** The API's own unit. */
    public Unit unit() {
        return new Unit(label, 1, 0);
    }

    /** The unit that a text spells, if any. */
    public @Nullable Unit unitIn(String text) {
        return this == PERCENT && text.strip().equals("%") ? unit() : unitOf(Headers.key(text));
    }

    /** The same, where the text may also count in tenths or hundreds of a unit, as in '0.1 V'. */
    @Nullable
    Unit scaledUnitIn(String text) {
        Matcher parts = SCALED.matcher(text.strip());
        Unit unit = unitIn(parts.matches() ? parts.group(2) : text);
        if (unit == null || !parts.matches()) {
            return unit;
        }
        double scale = Double.parseDouble(parts.group(1));
        return new Unit(parts.group(1) + " " + unit.label(), scale * unit.factor(), unit.offset() / scale);
    }

    /** The labels of its units, for a message. */
    String labels() {
        return units.values().stream().map(Unit::label).distinct().sorted().collect(Collectors.joining(", "));
    }

    @Nullable
    Unit unitOf(String key) {
        return units.get(key);
    }

    private static Unit unit(double factor, String spellings) {
        return new Unit(spellings, factor, 0);
    }
}
