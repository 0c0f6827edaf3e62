/** Configuration files, of which each bundle owns its sections. */
@NullMarked
package org.waypost.api.config;

import org.jspecify.annotations.NullMarked;
