package io.sysrel.orchestrator.http;

import io.sysrel.protocol.input.BadInputException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The API's tokens, and whose each is. */
final class Tokens {
    private static final Pattern SEPARATOR = Pattern.compile("[,\\s]+");
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}._@-]{1,64}");

    /** The signs of a bearer token in RFC 6750, and too many of them to guess. */
    private static final Pattern SECRET = Pattern.compile("[A-Za-z0-9._~+/=-]{16,}");

    private final List<Token> tokens = new ArrayList<>();

    private record Token(String secret, Caller caller) {
        /** Takes as long however much of a guess is right. */
        boolean is(String presented) {
            return MessageDigest.isEqual(
                    presented.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
        }
    }

    /**
     * Either may be blank.
     *
     * @param single an administrator's token that has no name
     * @param named entries {@code NAME:ROLE:TOKEN}, with commas or white space between them
     */
    Tokens(String single, String named) {
        if (!single.isBlank()) {
            tokens.add(new Token(single.strip(), Caller.UNNAMED));
        }
        List<String> entries =
                SEPARATOR.splitAsStream(named).filter(entry -> !entry.isEmpty()).toList();
        for (int k = 0; k < entries.size(); k++) {
            tokens.add(read(k + 1, entries.get(k)));
        }
    }

    boolean isEmpty() {
        return tokens.isEmpty();
    }

    Optional<Caller> holderOf(String presented) {
        return tokens.stream().filter(token -> token.is(presented)).findFirst().map(Token::caller);
    }

    private Token read(int place, String entry) {
        String[] parts = entry.split(":", -1);
        if (parts.length != 3) {
            throw fault(place, "must be NAME:ROLE:TOKEN");
        }
        if (!NAME.matcher(parts[0]).matches()) {
            throw fault(place, "needs a name of 1 to 64 letters, digits and signs among . _ @ -");
        }
        Caller.Role role = Arrays.stream(Caller.Role.values())
                .filter(each -> each.word().equals(parts[1]))
                .findFirst()
                .orElseThrow(() -> fault(place, "needs the role read-only, read-write or admin after its name"));
        if (!SECRET.matcher(parts[2]).matches()) {
            throw fault(place, "needs a token of at least 16 letters, digits and signs among . _ ~ + / = -");
        }
        if (holderOf(parts[2]).isPresent()) {
            throw fault(place, "has the same token as an earlier entry, or as SYSREL_API_TOKEN");
        }
        return new Token(parts[2], new Caller(parts[0], role));
    }

    /** Quotes nothing, since any part of a faulty entry may be its secret and this goes to a log. */
    private static BadInputException fault(int place, String rule) {
        return new BadInputException("SYSREL_API_TOKENS", 0, "entry " + place, rule);
    }
}
