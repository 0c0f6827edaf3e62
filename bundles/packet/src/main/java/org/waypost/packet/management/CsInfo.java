package org.waypost.packet.management;

import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/** The dataset {@code cs/info}. */
public record CsInfo(long capacity, long flags, long entries, long hits, long misses) {
    public static final long ADMIT = 1;
    public static final long SERVE = 2;

    private static final int HITS = 129;
    private static final int MISSES = 130;
    private static final int CAPACITY = 131;

    public static CsInfo decode(byte[] dataset) throws MalformedPacketException {
        Fields fields = new Fields(TlvReader.inside(dataset, Fields.RECORD));
        return new CsInfo(
                fields.number(CAPACITY),
                fields.number(Fields.FLAGS),
                fields.number(Fields.CS_ENTRIES),
                fields.number(HITS),
                fields.number(MISSES));
    }

    public byte[] encode() {
        return new TlvWriter()
                .number(CAPACITY, capacity)
                .number(Fields.FLAGS, flags)
                .number(Fields.CS_ENTRIES, entries)
                .number(HITS, hits)
                .number(MISSES, misses)
                .wrap(Fields.RECORD);
    }
}
