/** The commands of the Karaf console. */
@NullMarked
package org.waypost.console;

import org.jspecify.annotations.NullMarked;
