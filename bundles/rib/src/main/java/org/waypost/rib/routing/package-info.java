/** The routing manager, which runs protocols and keeps their routes through upgrades. */
@NullMarked
package org.waypost.rib.routing;

import org.jspecify.annotations.NullMarked;
