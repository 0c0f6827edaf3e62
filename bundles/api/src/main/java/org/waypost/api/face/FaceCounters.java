package org.waypost.api.face;

import java.util.Map;

/** What a face has carried, as read at one moment. */
public record FaceCounters(
        long inInterests,
        long inData,
        long inNacks,
        long outInterests,
        long outData,
        long outNacks,
        long inBytes,
        long outBytes,
        Map<DropReason, Long> drops) {}
