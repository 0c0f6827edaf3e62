/** The routing protocol {@code static}, a word that no Java package may have. */
@NullMarked
package org.waypost.routing.fixed;

import org.jspecify.annotations.NullMarked;
