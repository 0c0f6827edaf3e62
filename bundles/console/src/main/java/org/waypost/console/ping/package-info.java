/** The ndnping protocol, version 1, and its commands. */
@NullMarked
package org.waypost.console.ping;

import org.jspecify.annotations.NullMarked;
