/** The strategy-choice management module. */
@NullMarked
package org.waypost.management.strategychoice;

import org.jspecify.annotations.NullMarked;
