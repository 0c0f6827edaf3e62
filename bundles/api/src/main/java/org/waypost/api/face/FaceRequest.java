package org.waypost.api.face;

import java.util.Optional;

/** An order for an outgoing face. */
public record FaceRequest(FaceUri remoteUri, Optional<FaceUri> localUri, FaceSettings settings) {}
