/** The faces management module. */
@NullMarked
package org.waypost.management.faces;

import org.jspecify.annotations.NullMarked;
