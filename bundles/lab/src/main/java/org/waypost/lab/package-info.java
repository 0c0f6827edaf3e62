/** The command {@code waypost lab}. */
@NullMarked
package org.waypost.lab;

import org.jspecify.annotations.NullMarked;
