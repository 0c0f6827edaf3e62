/** The command {@code waypost keys}. It runs on a plain class path, outside the router. */
@NullMarked
package org.waypost.security.cli;

import org.jspecify.annotations.NullMarked;
