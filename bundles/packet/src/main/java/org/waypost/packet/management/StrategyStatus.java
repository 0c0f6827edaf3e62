package org.waypost.packet.management;

import java.util.List;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/** A record of the dataset {@code strategy-choice/list}. */
public record StrategyStatus(Name prefix, Name strategy) {
    public static List<StrategyStatus> decodeAll(byte[] dataset) throws MalformedPacketException {
        return Fields.each(new TlvReader(dataset), Fields.RECORD, StrategyStatus::read);
    }

    private static StrategyStatus read(TlvReader element) throws MalformedPacketException {
        Fields fields = new Fields(element.children());
        return new StrategyStatus(
                fields.element(Tlv.NAME).name(),
                ControlField.STRATEGY.read(fields.element(ControlField.STRATEGY.type())));
    }

    public byte[] encode() {
        TlvWriter out = new TlvWriter().name(prefix);
        ControlField.STRATEGY.write(out, strategy);
        return out.wrap(Fields.RECORD);
    }
}
