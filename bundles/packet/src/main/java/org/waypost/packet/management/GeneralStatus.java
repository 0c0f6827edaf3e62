package org.waypost.packet.management;

import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/** The dataset {@code status/general}. Times are Unix milliseconds. */
public record GeneralStatus(
        String version,
        long started,
        long now,
        long nameTreeEntries,
        long fibEntries,
        long pitEntries,
        long measurementsEntries,
        long csEntries,
        PacketCounts packets,
        long satisfiedInterests,
        long unsatisfiedInterests) {
    private static final int VERSION = 128;
    private static final int STARTED = 129;
    private static final int NOW = 130;
    private static final int NAME_TREE_ENTRIES = 131;
    private static final int FIB_ENTRIES = 132;
    private static final int PIT_ENTRIES = 133;
    private static final int MEASUREMENTS_ENTRIES = 134;
    private static final int SATISFIED = 153;
    private static final int UNSATISFIED = 154;

    public static GeneralStatus decode(byte[] dataset) throws MalformedPacketException {
        Fields fields = new Fields(new TlvReader(dataset));
        return new GeneralStatus(
                fields.text(VERSION),
                fields.number(STARTED),
                fields.number(NOW),
                fields.number(NAME_TREE_ENTRIES),
                fields.number(FIB_ENTRIES),
                fields.number(PIT_ENTRIES),
                fields.number(MEASUREMENTS_ENTRIES),
                fields.number(Fields.CS_ENTRIES),
                PacketCounts.read(fields),
                fields.number(SATISFIED),
                fields.number(UNSATISFIED));
    }

    public byte[] encode() {
        TlvWriter out =
                new TlvWriter()
                        .text(VERSION, version)
                        .number(STARTED, started)
                        .number(NOW, now)
                        .number(NAME_TREE_ENTRIES, nameTreeEntries)
                        .number(FIB_ENTRIES, fibEntries)
                        .number(PIT_ENTRIES, pitEntries)
                        .number(MEASUREMENTS_ENTRIES, measurementsEntries)
                        .number(Fields.CS_ENTRIES, csEntries);
        packets.write(out);
        return out.number(SATISFIED, satisfiedInterests)
                .number(UNSATISFIED, unsatisfiedInterests)
                .toByteArray();
    }
}
