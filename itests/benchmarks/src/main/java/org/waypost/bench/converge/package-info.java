/** How long routing takes to find its routes, and to mend them. */
@NullMarked
package org.waypost.bench.converge;

import org.jspecify.annotations.NullMarked;
