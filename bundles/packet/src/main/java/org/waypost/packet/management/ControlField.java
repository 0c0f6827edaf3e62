package org.waypost.packet.management;

import java.util.List;
import java.util.function.BiConsumer;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/**
 * A field of {@link ControlParameters}.
 *
 * @param <T> the type of its value
 */
public final class ControlField<T> {
    public static final ControlField<Name> NAME =
            new ControlField<>(
                    "Name",
                    Tlv.NAME,
                    Name.class,
                    element -> element.name().compact(),
                    TlvWriter::name);
    public static final ControlField<Long> FACE_ID = number("FaceId", 105);
    public static final ControlField<String> URI = text("Uri", 114);
    public static final ControlField<String> LOCAL_URI = text("LocalUri", 129);

    /** At most 65535. */
    public static final ControlField<Long> ORIGIN = number("Origin", 111, 0xFFFF);

    public static final ControlField<Long> COST = number("Cost", 106);
    public static final ControlField<Long> CAPACITY = number("Capacity", 131);
    public static final ControlField<Long> COUNT = number("Count", 132);
    public static final ControlField<Long> FLAGS = number("Flags", 108);
    public static final ControlField<Long> MASK = number("Mask", 112);
    public static final ControlField<Name> STRATEGY =
            new ControlField<>(
                    "Strategy",
                    107,
                    Name.class,
                    element -> element.children().expect(Tlv.NAME).name().compact(),
                    (out, name) -> out.bytes(107, name.encode()));

    /** In milliseconds. */
    public static final ControlField<Long> EXPIRATION_PERIOD = number("ExpirationPeriod", 109);

    public static final ControlField<Long> FACE_PERSISTENCY = number("FacePersistency", 133);

    /** In nanoseconds. */
    public static final ControlField<Long> MARKING_INTERVAL =
            number("BaseCongestionMarkingInterval", 135);

    /** In bytes. */
    public static final ControlField<Long> CONGESTION_THRESHOLD =
            number("DefaultCongestionThreshold", 136);

    public static final ControlField<Long> MTU = number("Mtu", 137);

    /** In the order in which they are written. */
    static final List<ControlField<?>> ALL =
            List.of(
                    NAME,
                    FACE_ID,
                    URI,
                    LOCAL_URI,
                    ORIGIN,
                    COST,
                    CAPACITY,
                    COUNT,
                    FLAGS,
                    MASK,
                    STRATEGY,
                    EXPIRATION_PERIOD,
                    FACE_PERSISTENCY,
                    MARKING_INTERVAL,
                    CONGESTION_THRESHOLD,
                    MTU);

    private final String label;
    private final int type;
    private final Class<T> valueClass;
    private final Decoder<T> decoder;
    private final BiConsumer<TlvWriter, T> encoder;

    private ControlField(
            String label,
            int type,
            Class<T> valueClass,
            Decoder<T> decoder,
            BiConsumer<TlvWriter, T> encoder) {
        this.label = label;
        this.type = type;
        this.valueClass = valueClass;
        this.decoder = decoder;
        this.encoder = encoder;
    }

    private static ControlField<Long> number(String label, int type) {
        return number(label, type, -1);
    }

    private static ControlField<Long> number(String label, int type, long most) {
        Decoder<Long> decoder =
                element -> {
                    if (Long.compareUnsigned(element.number(), most) > 0) {
                        throw new MalformedPacketException(label + " is above " + most);
                    }
                    return element.number();
                };
        return new ControlField<>(
                label, type, Long.class, decoder, (out, value) -> out.number(type, value));
    }

    private static ControlField<String> text(String label, int type) {
        return new ControlField<>(
                label, type, String.class, TlvReader::text, (out, value) -> out.text(type, value));
    }

    int type() {
        return type;
    }

    T cast(Object value) {
        return valueClass.cast(value);
    }

    T read(TlvReader element) throws MalformedPacketException {
        return decoder.decode(element);
    }

    void write(TlvWriter out, Object value) {
        encoder.accept(out, cast(value));
    }

    /** The protocol's name for the field. */
    @Override
    public String toString() {
        return label;
    }
}
