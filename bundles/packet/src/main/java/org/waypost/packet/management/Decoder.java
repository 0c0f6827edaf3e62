package org.waypost.packet.management;

import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.TlvReader;

/** Reads the element on which a reader stands. */
interface Decoder<T> {
    T decode(TlvReader element) throws MalformedPacketException;
}
