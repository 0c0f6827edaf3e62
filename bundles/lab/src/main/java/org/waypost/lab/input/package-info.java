/** The syntax that topology and scenario files share. */
@NullMarked
package org.waypost.lab.input;

import org.jspecify.annotations.NullMarked;
