/** Routes by origin, their inheritance and their expiry. */
@NullMarked
package org.waypost.rib;

import org.jspecify.annotations.NullMarked;
