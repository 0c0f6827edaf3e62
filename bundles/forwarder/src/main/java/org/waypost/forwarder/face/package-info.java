/** The face table, and the link service that turns frames into packets and back. */
@NullMarked
package org.waypost.forwarder.face;

import org.jspecify.annotations.NullMarked;
