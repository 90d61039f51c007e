package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.json.AddressText;
import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.format.privacy.Pseudonyms;
import io.github.qlog4j.format.privacy.Redactor;
import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.Schemas;
import io.github.qlog4j.format.schema.ValuePrivacy;
import io.github.qlog4j.tools.json.JsonPaths;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.option.Schema;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Applies the writer's redaction to decoded events, and to the fields of other stacks that plainly hold the same. */
public final class Redacting {
    private static final Pattern SECRET_KEY = Pattern.compile(
            "(?i)(custom/)*(data|raw|key|(.*_)?(token|secret)|raw_(en|de)crypted|begins_with|(name_|value_)bytes)");
    private static final Pattern NOT_UNDERSTOOD =
            Pattern.compile(RecordFraming.INVALID_KEY + "|(custom/)+data|column_\\d+");
    private static final Pattern CONNECTION_ID_KEY =
            Pattern.compile("(?i)(custom/)*(o?[sd]cid|(.*_)?(cid|connection_?ids?)|(src|dst)_(id|old|new))");
    private static final Pattern ADDRESS_KEY =
            Pattern.compile("(?i)(custom/)*((.*_)?(ip|ip_v[46]|addr|address)|(src|dst)_ip)");

    /** The group of a connection's second end in one file. */
    private static final Pattern OTHER_END = Pattern.compile("([0-9a-f]+)(_client|_server|_network|_unknown)");

    private static final Pattern IPV4 = Pattern.compile("((25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)(\\.(?!$)|$)){4}");
    private static final Pattern IPV6 = Pattern.compile("[0-9a-fA-F]*:[0-9a-fA-F:.]+");

    private final boolean on;
    private final Redactor redactor;

    /** The key is that of {@code QLOG_REDACT_KEY}; if it is empty, a random one is taken. */
    public Redacting(Redaction redaction, String key) {
        on = redaction != Redaction.NONE;
        redactor = new Redactor(redaction, redaction == Redaction.STRICT ? Pseudonyms.key(key) : new byte[0]);
    }

    void applyToEvent(Decoded event, boolean isNamed) {
        if (on) {
            // No declaration fits these, so nothing says which of their parts are secret.
            event.rest.keySet().removeIf(key -> NOT_UNDERSTOOD.matcher(key).matches());
            if (!isNamed) {
                JsonValues.object(event.rest.get("data")).clear();
            }
            dropSecretsBesideData(event);
            event.rest.values().forEach(Redacting::dropInnerEvents);
            apply(event);
        }
    }

    /** Leaves out what may be events in a layout that was not understood, and redacts the other custom fields. */
    void applyToHeader(Map<String, Object> header) {
        if (on) {
            header.values().removeIf(value -> JsonValues.holdsListOfRecords(value) || JsonValues.holdsEvents(value));
            // These are redacted as they are converted, and a second pseudonym would not match the events'.
            Map<String, Object> custom = new LinkedHashMap<>(header);
            custom.remove("common_fields");
            header.keySet()
                    .removeAll(custom.keySet().stream()
                            .filter(key -> isSecret(key, custom.get(key)))
                            .toList());
            scrub(custom);
            header.putAll(custom);
        }
    }

    private static void dropSecretsBesideData(Decoded event) {
        for (DeclaredMember member : event.shape.members) {
            if (member.privacy() == ValuePrivacy.SECRET) {
                member.in(Schemas.NEWEST).stream()
                        .filter(output -> !output.path().isEmpty())
                        .forEach(output -> event.rest.computeIfPresent(
                                output.key(), (key, value) -> value instanceof String ? null : value));
            }
        }
    }

    private static void dropInnerEvents(@Nullable Object value) {
        JsonValues.object(value).values().removeIf(JsonValues::holdsEvents);
        JsonValues.array(value).removeIf(JsonValues::holdsEvents);
    }

    private void apply(Decoded decoded) {
        for (DeclaredMember member : decoded.shape.members) {
            Object value = decoded.values.get(member);
            if (member.privacy() == ValuePrivacy.SECRET && value != null) {
                decoded.values.remove(member);
                decoded.blanked.add(member);
            } else if (value != null) {
                decoded.values.put(member, redacted(decoded, member, value));
            }
            if (member.privacy() != ValuePrivacy.PUBLIC) {
                dropMisspelled(decoded, member);
            }
        }
        scrub(decoded.rest);
    }

    /** A value that could not be read as its kind cannot be redacted as one either. */
    private void dropMisspelled(Decoded decoded, DeclaredMember member) {
        boolean applies = member.privacy() == ValuePrivacy.SECRET
                || member.privacy() == ValuePrivacy.HEADER_VALUE
                || redactor.pseudonyms() != null;
        if (!applies) {
            return;
        }
        for (Schema schema : Schema.values()) {
            member.in(schema).stream()
                    .filter(output -> !output.path().isEmpty())
                    .forEach(output -> JsonPaths.remove(decoded.rest, output.path()));
        }
    }

    private Object redacted(Decoded decoded, DeclaredMember member, Object value) {
        if (value instanceof Decoded.Items items) {
            for (Decoded.Item item : items.list()) {
                if (item.decoded() != null) {
                    apply(item.decoded());
                }
                scrub(item.written());
            }
            return value;
        }
        if (member.kind().isAddress()) {
            return address((String) value);
        }
        return switch (member.privacy()) {
            case CONNECTION_ID -> connectionId((String) value);
            case IDENTIFIER -> new Decoded.Text(redactor.identifier(((Decoded.Text) value).text()), null);
            case HEADER_VALUE -> hidesHeader(decoded) ? new Decoded.Text(Redactor.MARK, null) : value;
            default -> value;
        };
    }

    private boolean hidesHeader(Decoded header) {
        if (header.valueOf("name") instanceof Decoded.Text name) {
            return hidesHeader(name.text());
        }
        return ("static".equals(header.valueOf("table")) && header.valueOf("nameIndex") instanceof Long index)
                ? redactor.hidesStaticHeader(index)
                : redactor.hidesUnnamedHeader();
    }

    private boolean hidesHeader(String name) {
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        return redactor.hidesHeader(bytes, bytes.length);
    }

    /** Redacts fields that no declaration covers, by their names. */
    void scrub(@Nullable Object value) {
        if (!on) {
            return;
        }
        JsonValues.array(value).forEach(this::scrub);
        Map<String, Object> object = JsonValues.object(value);
        if (object.get("name") instanceof String name && hidesHeader(name)) {
            List.of("value", "content").forEach(key -> object.computeIfPresent(key, (k, old) -> Redactor.MARK));
        }
        object.entrySet().removeIf(field -> isSecret(field.getKey(), field.getValue()));
        object.replaceAll((key, member) -> redactor.pseudonyms() == null ? member : pseudonymous(key, member));
        object.values().forEach(this::scrub);
    }

    /** Bytes are hexadecimal text, or with mvfst a list of numbers. */
    private static boolean isSecret(String key, @Nullable Object value) {
        boolean mayBeBytes = value instanceof String
                || (value instanceof List<?> list && !list.isEmpty() && !JsonValues.holdsListOfRecords(list));
        return mayBeBytes && SECRET_KEY.matcher(key).matches();
    }

    private @Nullable Object pseudonymous(String key, @Nullable Object value) {
        if (value instanceof List<?> list) {
            List<Object> items = new ArrayList<>();
            list.forEach(item -> items.add(pseudonymous(key, item)));
            return items;
        }
        if (!(value instanceof String text)) {
            return value;
        }
        if (key.equals("tuple")) {
            return redactor.identifier(text);
        }
        if (key.equals("group_id") || CONNECTION_ID_KEY.matcher(key).matches()) {
            return connectionId(text);
        }
        return ADDRESS_KEY.matcher(key).matches() ? address(text) : text;
    }

    String identifier(String text) {
        return redactor.identifier(text);
    }

    /** Also for a group_id, which is usually the first connection ID. */
    private String connectionId(String text) {
        Matcher otherEnd = OTHER_END.matcher(text);
        if (otherEnd.matches()) {
            return connectionId(otherEnd.group(1)) + otherEnd.group(2);
        }
        return ScalarSpellings.isHex(text)
                ? redactor.connectionId(HexFormat.of().parseHex(text))
                : redactor.identifier(text);
    }

    private String address(String text) {
        Pseudonyms pseudonyms = redactor.pseudonyms();
        byte[] bytes = pseudonyms == null ? null : parseAddress(text);
        if (pseudonyms == null || bytes == null) {
            return redactor.identifier(text);
        }
        int length = pseudonyms.address(bytes, bytes.length);
        byte[] quoted = new byte[2 * length + 48];
        return new String(quoted, 1, AddressText.write(quoted, 0, bytes, length) - 2, StandardCharsets.US_ASCII);
    }

    private static byte @Nullable [] parseAddress(String text) {
        boolean six = IPV6.matcher(text).matches();
        if (!six && !IPV4.matcher(text).matches()) {
            return ScalarSpellings.isHex(text) ? HexFormat.of().parseHex(text) : null;
        }
        try {
            // Only literals get here, and brackets rule out a look-up.
            byte[] bytes = InetAddress.getByName(six ? "[" + text + "]" : text).getAddress();
            return six && bytes.length == 4
                    ? HexFormat.of()
                            .parseHex("0".repeat(20) + "ffff" + HexFormat.of().formatHex(bytes))
                    : bytes;
        } catch (UnknownHostException e) {
            return null;
        }
    }
}
