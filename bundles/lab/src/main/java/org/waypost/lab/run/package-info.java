/** Drives a network through a scenario, and measures it. */
@NullMarked
package org.waypost.lab.run;

import org.jspecify.annotations.NullMarked;
