/** Lists, enables and disables routing protocols. */
@NullMarked
package org.waypost.management.routing;

import org.jspecify.annotations.NullMarked;
