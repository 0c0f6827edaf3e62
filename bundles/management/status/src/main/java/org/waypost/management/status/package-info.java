/** The status management module. */
@NullMarked
package org.waypost.management.status;

import org.jspecify.annotations.NullMarked;
