/** A network on the real clock, with its console. */
@NullMarked
package org.waypost.lab.live;

import org.jspecify.annotations.NullMarked;
