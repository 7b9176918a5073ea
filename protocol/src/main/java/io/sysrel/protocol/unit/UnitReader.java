package io.sysrel.protocol.unit;

import io.sysrel.protocol.input.Limits;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a unit as it stands on a drawing: {@code N/mm2}, {@code kNm}, {@code kN·m/m}, {@code MPa √m}. The parsers of unit
 * libraries refuse most of these. Everything after the first slash divides.
 */
final class UnitReader {
    /** Grams, or the acceleration of gravity. It is like itself, and nothing is known of a product with it. */
    static final String GRAM_OR_GRAVITY = "g";

    private static final Pattern FACTOR = Pattern.compile(
            "[\\s*·⋅×.()\\[\\]-]*+(/|per\\b)?[\\s(]*+(√|sqrt)?[\\s(]*+([\\p{L}%‰°]++|\\d++(?:\\.\\d++)?(?:e-?\\d++)?)"
                    + "(?:(?:\\^|\\*\\*)?\\(?(-?\\d++(?:\\.\\d++)?)(?:/(\\d))?)?[\\s)\\].]*+");

    private static final Set<String> NO_UNIT =
            Set.of("-", "–", "—", "[-]", "(-)", "none", "dimensionless", "ratio", "factor");

    private static final Map<String, Double> PREFIXES = Map.ofEntries(
            Map.entry("G", 1e9),
            Map.entry("giga", 1e9),
            Map.entry("M", 1e6),
            Map.entry("mega", 1e6),
            Map.entry("k", 1e3),
            Map.entry("K", 1e3),
            Map.entry("kilo", 1e3),
            Map.entry("h", 1e2),
            Map.entry("da", 1e1),
            Map.entry("d", 1e-1),
            Map.entry("c", 1e-2),
            Map.entry("centi", 1e-2),
            Map.entry("m", 1e-3),
            Map.entry("milli", 1e-3),
            Map.entry("μ", 1e-6),
            Map.entry("u", 1e-6),
            Map.entry("micro", 1e-6),
            Map.entry("n", 1e-9),
            Map.entry("p", 1e-12));

    /** Each line has spellings, and what they are in the units above. */
    private static final String DEFINITIONS = """
            s sec second = s
            m metre meter M = m
            MM = mm
            CM = cm
            kg KG = kg
            K kelvin = K
            A ampere amp = A
            gram = 1e-3 kg
            t tonne Mg = 1e3 kg
            min minute = 60 s
            h hr hour = 3600 s
            d day = 24 h
            a y yr year annum = 365.25 d
            Hz hertz = 1/s
            N newton = kg m/s2
            Pa pascal = N/m2
            mpa MPA Mpa = MPa
            gpa GPA Gpa = GPa
            bar = 1e5 Pa
            J joule = N m
            W watt = J/s
            V volt = W/A
            Ω ohm = V/A
            F farad = A s/V
            H henry = V s/A
            l L litre liter = 1e-3 m3
            in inch inches = 0.0254 m
            ft foot feet = 12 in
            lb lbs lbf pound = 4.4482216152605 N
            kip kips k = 1000 lbf
            psi = lbf/in2
            ksi = kip/in2
            psf = lbf/ft2
            ksf = kip/ft2
            pcf = lbf/ft3
            plf = lbf/ft
            klf = kip/ft
            mi mile = 5280 ft
            mph = mi/h
            kph kmh = km/h
            rad radian strain ε = 1
            deg degree ° = 0.017453292519943 rad
            % percent = 0.01
            ‰ permille = 0.001
            """;

    private static final Map<String, Unit> KNOWN = new HashMap<>();

    static {
        DEFINITIONS.lines().map(line -> line.split(" = ", -1)).forEach(sides -> {
            Unit unit = read(sides[1]);
            Stream.of(sides[0].split(" ", -1)).forEach(spelling -> KNOWN.put(spelling, unit));
        });
        Unit kelvin = read("K");
        Stream.of("°C", "degC", "C", "celsius")
                .forEach(word -> KNOWN.put(word, new Unit(word, 1, kelvin.powers(), 273.15)));
        Stream.of("°F", "degF").forEach(word -> KNOWN.put(word, new Unit(word, 5.0 / 9, kelvin.powers(), 255.37)));
    }

    private UnitReader() {}

    /** Text that cannot be taken apart is like the same text only. */
    static Unit read(String written) {
        String text = Normalizer.normalize(written.strip().replace('º', '°'), Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .replaceAll(" (?:[a-z]\\.){2,}+[a-z]?$", "")
                .replaceAll("(?:deg|°) +([CF])\\b", "°$1");
        if (NO_UNIT.contains(text.toLowerCase(Locale.ROOT))) {
            return Unit.ONE.shownAs(written);
        }
        List<Unit> factors = new ArrayList<>();
        Matcher factor = FACTOR.matcher(text);
        boolean divides = false;
        for (int at = 0; at < text.length(); at = factor.end()) {
            if (text.length() > Limits.NAME_LENGTH
                    || !factor.region(at, text.length()).lookingAt()) {
                return Unit.base(text).shownAs(written);
            }
            divides |= factor.group(1) != null;
            double exponent = (divides ? -1 : 1) * (factor.group(2) == null ? 1 : 0.5);
            double own = factor.group(4) == null
                    ? 1
                    : Double.parseDouble(factor.group(4))
                            / (factor.group(5) == null ? 1 : Double.parseDouble(factor.group(5)));
            List<Unit> parts = word(factor.group(3));
            for (int k = 0; k < parts.size(); k++) {
                // In kNm2, only the metre is squared.
                double power = exponent * (k == parts.size() - 1 ? own : 1);
                factors.add(power == 1 ? parts.get(k) : parts.get(k).to(power));
            }
        }
        return factors.stream().reduce(Unit::times).orElse(Unit.ONE).shownAs(written);
    }

    /** A number, one unit, or a force or power with another unit joined to it, as in kNm and kWh. */
    private static List<Unit> word(String word) {
        if (Character.isDigit(word.charAt(0))) {
            return List.of(Unit.ONE.scaled(Double.parseDouble(word)));
        }
        Optional<Unit> whole = prefixed(word);
        for (int k = 1; whole.isEmpty() && k < word.length(); k++) {
            Optional<Unit> first = prefixed(word.substring(0, k));
            Optional<Unit> second = prefixed(word.substring(k));
            if (word.substring(0, k).matches(".*(N|W|Pa|kip|lbf?)") && first.isPresent() && second.isPresent()) {
                return List.of(first.get(), second.get());
            }
        }
        String lower = word.toLowerCase(Locale.ROOT);
        String singular = lower.length() > 2 ? lower.replaceFirst("s$", "") : lower;
        return List.of(whole.or(() -> word.length() > 2 ? prefixed(singular) : Optional.empty())
                .or(() -> Optional.ofNullable(
                                Map.of("kn", "kN", "knm", "kNm", "kpa", "kPa").get(lower))
                        .map(UnitReader::read))
                .orElseGet(() -> Unit.base(word.length() > 2 ? singular : word)));
    }

    private static Optional<Unit> prefixed(String word) {
        return Optional.ofNullable(KNOWN.get(word))
                .or(() -> PREFIXES.entrySet().stream()
                        .filter(prefix -> word.startsWith(prefix.getKey()))
                        .sorted(Map.Entry.comparingByKey())
                        .flatMap(prefix -> Stream.ofNullable(
                                        KNOWN.get(word.substring(prefix.getKey().length())))
                                .map(unit -> unit.scaled(prefix.getValue())))
                        .findFirst());
    }
}
