package org.waypost.routing.nlsr.lsa;

/** The two encodings of a Name LSA. NLSR reads only its own. */
public enum NameLsaForm {
    /** Prefixes with costs. */
    CURRENT("current"),
    /** Bare names. */
    RELEASE_24_08("24.08");

    private final String word;

    NameLsaForm(String word) {
        this.word = word;
    }

    /** As the setting {@code name-lsa-form} spells it. */
    @Override
    public String toString() {
        return word;
    }
}
