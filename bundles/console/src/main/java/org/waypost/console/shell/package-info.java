/** Parses, completes, runs and prints commands. Knows nothing of Karaf. */
@NullMarked
package org.waypost.console.shell;

import org.jspecify.annotations.NullMarked;
