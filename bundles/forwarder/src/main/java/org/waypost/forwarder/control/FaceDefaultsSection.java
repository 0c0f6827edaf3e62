package org.waypost.forwarder.control;

import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.forwarder.face.Faces;

/** The {@code face_system.general} section. It applies to faces that open from then on. */
public final class FaceDefaultsSection implements ConfigSection {
    private final Faces faces;

    public FaceDefaultsSection(Faces faces) {
        this.faces = faces;
    }

    @Override
    public String path() {
        return "face_system.general";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        boolean marking = section.flag("enable_congestion_marking", true);
        return () -> faces.setCongestionMarking(marking);
    }
}
