package org.waypost.packet;

/** Why an Interest was refused. Declared from the mildest to the most severe. */
public enum NackReason {
    CONGESTION(50, "Congestion"),
    DUPLICATE(100, "Duplicate"),
    NO_ROUTE(150, "NoRoute"),
    NONE(0, "None");

    private final int code;
    private final String label;

    NackReason(int code, String label) {
        this.code = code;
        this.label = label;
    }

    /** An unknown code is {@link #NONE}. */
    public static NackReason ofCode(long code) {
        for (NackReason reason : values()) {
            if (reason.code == code) {
                return reason;
            }
        }
        return NONE;
    }

    public int code() {
        return code;
    }

    public NackReason mildest(NackReason other) {
        return compareTo(other) <= 0 ? this : other;
    }

    @Override
    public String toString() {
        return label;
    }
}
