package org.waypost.packet.management;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/** The arguments of a command, or the body of its reply. Immutable: start from {@link #EMPTY}. */
public final class ControlParameters {
    public static final ControlParameters EMPTY = new ControlParameters(Map.of());

    static final int TYPE = 104;

    private final Map<ControlField<?>, Object> values;

    private ControlParameters(Map<ControlField<?>, Object> values) {
        this.values = values;
    }

    /** Fields may come in any order; of a repeated one the first counts, and unknown ones none. */
    public static ControlParameters decode(byte[] wire) throws MalformedPacketException {
        Map<ControlField<?>, Object> values = new HashMap<>();
        for (TlvReader element = TlvReader.inside(wire, TYPE); element.next(); ) {
            for (ControlField<?> field : ControlField.ALL) {
                if (field.type() == element.type() && !values.containsKey(field)) {
                    values.put(field, field.read(element));
                }
            }
        }
        return new ControlParameters(values);
    }

    public boolean has(ControlField<?> field) {
        return values.containsKey(field);
    }

    public <T> Optional<T> get(ControlField<T> field) {
        return Optional.ofNullable(values.get(field)).map(field::cast);
    }

    /**
     * A field that is known to be there.
     *
     * @throws java.util.NoSuchElementException if it is not
     */
    public <T> T require(ControlField<T> field) {
        return get(field).orElseThrow();
    }

    /** The fields that are present, in the order in which they are written. */
    public List<ControlField<?>> fields() {
        return ControlField.ALL.stream().filter(this::has).toList();
    }

    public <T> ControlParameters with(ControlField<T> field, T value) {
        Map<ControlField<?>, Object> changed = new HashMap<>(values);
        changed.put(field, value);
        return new ControlParameters(changed);
    }

    public ControlParameters with(ControlField<Long> field, long value) {
        return this.<Long>with(field, Long.valueOf(value));
    }

    public byte[] encode() {
        TlvWriter out = new TlvWriter();
        for (ControlField<?> field : fields()) {
            field.write(out, require(field));
        }
        return out.wrap(TYPE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ControlParameters that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    /** Safe to print. */
    @Override
    public String toString() {
        return fields().stream()
                .map(field -> field + "=" + show(require(field)))
                .collect(Collectors.joining(" ", "{", "}"));
    }

    private static String show(Object value) {
        return value instanceof Long number
                ? Long.toUnsignedString(number)
                : value.toString().replaceAll("\\p{C}", "?");
    }
}
