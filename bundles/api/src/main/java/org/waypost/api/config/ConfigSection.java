package org.waypost.api.config;

/**
 * The owner of one section. Publish it as a service. It is read at the start, on every reload, and
 * on arrival if the router runs already; also when the file leaves the section out.
 */
public interface ConfigSection {
    /** The forwarder's file, {@code --config}. */
    String FORWARDER_FILE = "nfd";

    /** The routing file, {@code --nlsr}. */
    String ROUTING_FILE = "nlsr";

    /**
     * Keys from the top of the file, joined by dots: {@code face_system.tcp}. A section inside
     * another's belongs to its own owner. Empty for the whole file. A path may end at a key with a
     * plain value: the block then holds just that key.
     */
    String path();

    /** Sections of a file that was not given are not read. */
    default String file() {
        return FORWARDER_FILE;
    }

    /** Reads and checks the section, with no side effect. Called on the control loop. */
    ConfigChange read(ConfigBlock section);
}
