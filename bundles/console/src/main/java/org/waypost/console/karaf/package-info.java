/** Publishes every command set in Karaf's shell. */
@NullMarked
package org.waypost.console.karaf;

import org.jspecify.annotations.NullMarked;
