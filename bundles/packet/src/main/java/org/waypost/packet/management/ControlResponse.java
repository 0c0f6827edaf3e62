package org.waypost.packet.management;

import java.util.Optional;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Tlv;
import org.waypost.packet.TlvReader;
import org.waypost.packet.TlvWriter;

/**
 * The reply to a command.
 *
 * @param code as in HTTP: from 400 on it is a failure
 * @param text as it was sent: not safe to print
 */
public record ControlResponse(int code, String text, Optional<ControlParameters> body) {
    private static final int TYPE = 101;
    private static final int STATUS_CODE = 102;
    private static final int STATUS_TEXT = 103;

    public static ControlResponse ok(ControlParameters body) {
        return of(200, "OK", body);
    }

    public static ControlResponse of(int code, String text) {
        return new ControlResponse(code, text, Optional.empty());
    }

    public static ControlResponse of(int code, String text, ControlParameters body) {
        return new ControlResponse(code, text, Optional.of(body));
    }

    public static ControlResponse decode(byte[] wire) throws MalformedPacketException {
        TlvReader field = TlvReader.inside(wire, TYPE);
        int code =
                (int) Math.min(Tlv.saturate(field.expect(STATUS_CODE).number()), Integer.MAX_VALUE);
        String text = field.expect(STATUS_TEXT).text();
        return field.next() && field.type() == ControlParameters.TYPE
                ? of(code, text, ControlParameters.decode(field.element()))
                : of(code, text);
    }

    public boolean isSuccess() {
        return code < 400;
    }

    public byte[] encode() {
        TlvWriter out = new TlvWriter().number(STATUS_CODE, code).text(STATUS_TEXT, text);
        body.ifPresent(parameters -> out.raw(parameters.encode()));
        return out.wrap(TYPE);
    }
}
