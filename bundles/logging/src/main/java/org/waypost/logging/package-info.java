/** An addition to Log4j, for {@code etc/org.ops4j.pax.logging.cfg}. */
@NullMarked
package org.waypost.logging;

import org.jspecify.annotations.NullMarked;
