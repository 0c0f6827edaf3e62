package org.waypost.packet;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text form of names. */
final class NameUri {
    private static final Map<String, Integer> NUMBER_WORDS =
            Map.of(
                    "seg", NameComponent.SEGMENT,
                    "off", NameComponent.BYTE_OFFSET,
                    "v", NameComponent.VERSION,
                    "t", NameComponent.TIMESTAMP,
                    "seq", NameComponent.SEQUENCE_NUMBER);
    private static final Map<String, Integer> DIGEST_WORDS =
            Map.of(
                    "sha256digest", NameComponent.IMPLICIT_DIGEST,
                    "params-sha256", NameComponent.PARAMETERS_DIGEST);
    private static final Pattern SCHEME_AND_AUTHORITY = Pattern.compile("^(ndn:)?(//[^/]*)?/?");
    private static final Pattern DECIMAL = Pattern.compile("0|[1-9][0-9]{0,19}");
    private static final String PERIODS = "...";

    private NameUri() {}

    static Name parse(String uri) {
        String path = SCHEME_AND_AUTHORITY.matcher(uri).replaceFirst("");
        List<NameComponent> components = new ArrayList<>();
        for (int from = 0; from < path.length(); ) {
            int slash = path.indexOf('/', from);
            int to = slash < 0 ? path.length() : slash;
            components.add(parseComponent(path.substring(from, to)));
            from = to + 1;
        }
        return Name.of(components);
    }

    static NameComponent parseComponent(String text) {
        int equals = text.indexOf('=');
        if (equals < 0) {
            return NameComponent.generic(unescape(text));
        }
        String word = text.substring(0, equals);
        String value = text.substring(equals + 1);
        Integer numberType = NUMBER_WORDS.get(word);
        if (numberType != null) {
            return NameComponent.number(numberType, decimal(value, text));
        }
        Integer digestType = DIGEST_WORDS.get(word);
        if (digestType != null) {
            if (!value.matches("\\p{XDigit}{64}")) {
                throw invalid(text, "a digest is 64 hexadecimal digits");
            }
            return NameComponent.of(digestType, HexFormat.of().parseHex(value));
        }
        if (!word.matches("[1-9][0-9]{0,4}")) {
            throw invalid(text, "\"" + word + "\" is not a component type; write = as %3D");
        }
        return NameComponent.of(Integer.parseInt(word), unescape(value));
    }

    private static long decimal(String digits, String component) {
        boolean fits = digits.length() < 20 || digits.compareTo("18446744073709551615") <= 0;
        if (!DECIMAL.matcher(digits).matches() || !fits) {
            throw invalid(component, "expected a decimal number below 2^64");
        }
        return Long.parseUnsignedLong(digits);
    }

    /** A % that starts no escape stands for itself, as in ndn-cxx. */
    private static byte[] unescape(String text) {
        byte[] in = text.getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream out = new ByteArrayOutputStream(in.length);
        for (int i = 0; i < in.length; i++) {
            if (in[i] == '%' && isHexAt(in, i + 1) && isHexAt(in, i + 2)) {
                out.write(16 * Character.digit(in[i + 1], 16) + Character.digit(in[i + 2], 16));
                i += 2;
            } else {
                out.write(in[i]);
            }
        }
        byte[] value = out.toByteArray();
        if (!isAllPeriods(value)) {
            return value;
        }
        if (value.length < PERIODS.length()) {
            throw invalid(text, "it cannot be empty, . or ..; write an empty component as ...");
        }
        return Arrays.copyOf(value, value.length - PERIODS.length());
    }

    private static boolean isHexAt(byte[] text, int index) {
        return index < text.length && HexFormat.isHexDigit(text[index]);
    }

    private static IllegalArgumentException invalid(String component, String why) {
        return new IllegalArgumentException("bad name component \"" + component + "\": " + why);
    }

    static String format(NameComponent component) {
        int type = component.type();
        byte[] value = component.value();
        if (type == NameComponent.GENERIC) {
            return escape(value);
        }
        String word = wordFor(type, DIGEST_WORDS);
        if (word != null) {
            return word + "=" + HexFormat.of().formatHex(value);
        }
        word = wordFor(type, NUMBER_WORDS);
        OptionalLong number = component.asNumber();
        // A number in a longer form than needed is another component, so it must not look the same.
        if (word != null
                && number.isPresent()
                && TlvWriter.widthOf(number.getAsLong()) == value.length) {
            return word + "=" + Long.toUnsignedString(number.getAsLong());
        }
        return type + "=" + escape(value);
    }

    private static @Nullable String wordFor(int type, Map<String, Integer> words) {
        for (Map.Entry<String, Integer> word : words.entrySet()) {
            if (word.getValue() == type) {
                return word.getKey();
            }
        }
        return null;
    }

    private static String escape(byte[] value) {
        StringBuilder text = new StringBuilder(isAllPeriods(value) ? PERIODS : "");
        for (byte b : value) {
            if (b > 0 && (Character.isLetterOrDigit(b) || "-._~".indexOf(b) >= 0)) {
                text.append((char) b);
            } else {
                HexFormat.of().withUpperCase().toHexDigits(text.append('%'), b);
            }
        }
        return text.toString();
    }

    private static boolean isAllPeriods(byte[] value) {
        for (byte b : value) {
            if (b != '.') {
                return false;
            }
        }
        return true;
    }
}
