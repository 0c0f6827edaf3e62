/** The rib management module. */
@NullMarked
package org.waypost.management.rib;

import org.jspecify.annotations.NullMarked;
