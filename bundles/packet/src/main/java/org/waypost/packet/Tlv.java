package org.waypost.packet;

/** The TLV-TYPE numbers of the packet format, and the rules that all TLV shares. */
public final class Tlv {
    /** The largest packet, link headers included. */
    public static final int MAX_PACKET_SIZE = 8800;

    public static final int INTEREST = 5;
    public static final int DATA = 6;
    public static final int NAME = 7;
    public static final int NONCE = 10;
    public static final int INTEREST_LIFETIME = 12;
    public static final int MUST_BE_FRESH = 18;
    public static final int META_INFO = 20;
    public static final int CONTENT = 21;
    public static final int SIGNATURE_INFO = 22;
    public static final int SIGNATURE_VALUE = 23;
    public static final int CONTENT_TYPE = 24;
    public static final int FRESHNESS_PERIOD = 25;
    public static final int FINAL_BLOCK_ID = 26;
    public static final int SIGNATURE_TYPE = 27;
    public static final int KEY_LOCATOR = 28;
    public static final int KEY_DIGEST = 29;
    public static final int FORWARDING_HINT = 30;
    public static final int DELEGATION = 31;
    public static final int CAN_BE_PREFIX = 33;
    public static final int HOP_LIMIT = 34;
    public static final int APPLICATION_PARAMETERS = 36;
    public static final int SIGNATURE_NONCE = 38;
    public static final int SIGNATURE_TIME = 40;
    public static final int SIGNATURE_SEQ_NUM = 42;
    public static final int INTEREST_SIGNATURE_INFO = 44;
    public static final int INTEREST_SIGNATURE_VALUE = 46;
    public static final int LP_PACKET = 100;
    public static final int VALIDITY_PERIOD = 253;
    public static final int NOT_BEFORE = 254;
    public static final int NOT_AFTER = 255;

    private Tlv() {}

    /** Whether a reader that does not expect this type must refuse the packet. */
    public static boolean isCritical(int type) {
        return (type >= 0 && type <= 31) || (type & 1) == 1;
    }

    /** The size of a TLV-TYPE or TLV-LENGTH in its shortest form. */
    public static int sizeOfVarNumber(int unsigned) {
        if (unsigned < 0 || unsigned > 0xFFFF) {
            return 5;
        }
        return unsigned < 253 ? 1 : 3;
    }

    /** The size of a whole element. */
    public static int sizeOf(int type, int valueLength) {
        return sizeOfVarNumber(type) + sizeOfVarNumber(valueLength) + valueLength;
    }

    /** An unsigned number as a {@code long} that is safe to compare: from 2^63 on, the largest. */
    public static long saturate(long unsigned) {
        return unsigned < 0 ? Long.MAX_VALUE : unsigned;
    }
}
