/** The dashboard of the router in this container. */
@NullMarked
package org.waypost.dashboard.osgi;

import org.jspecify.annotations.NullMarked;
