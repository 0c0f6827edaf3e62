package org.waypost.api.routing;

/**
 * State that a routing protocol hands to its successor, as bytes so that no class of the old bundle
 * is held. It is kept in memory only.
 */
public final class Memento {
    private final int version;
    private final byte[] content;

    /**
     * Takes over the array.
     *
     * @param version of the content's format; a successor ignores one that it does not know
     */
    public Memento(int version, byte[] content) {
        this.version = version;
        this.content = content;
    }

    public int version() {
        return version;
    }

    /** The array itself, not to be changed. */
    public byte[] content() {
        return content;
    }
}
