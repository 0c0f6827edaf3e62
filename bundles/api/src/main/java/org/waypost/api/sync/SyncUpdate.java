package org.waypost.api.sync;

import java.util.OptionalLong;
import org.waypost.packet.Name;

/**
 * A name has a higher number than was known. Nothing vouches for it.
 *
 * @param number unsigned
 * @param faceId the face that delivered the news, if known
 */
public record SyncUpdate(Name prefix, long number, OptionalLong faceId) {}
