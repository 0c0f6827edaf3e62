package org.waypost.api.config;

import java.util.List;

/**
 * A key of an INFO file with its value and block. Repeated keys are kept, in order.
 *
 * @param value empty if there is none
 */
public record ConfigNode(String key, String value, List<ConfigNode> children, Location location) {}
