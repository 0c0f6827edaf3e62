/** Where the core meets OSGi. */
@NullMarked
package org.waypost.forwarder.osgi;

import org.jspecify.annotations.NullMarked;
