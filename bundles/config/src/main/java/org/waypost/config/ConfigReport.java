package org.waypost.config;

import java.util.List;

/**
 * The outcome of a configuration without problems.
 *
 * @param settings what the files give, defaults included, in INFO syntax
 * @param warnings each starts with its place
 */
public record ConfigReport(String settings, List<String> warnings) {}
