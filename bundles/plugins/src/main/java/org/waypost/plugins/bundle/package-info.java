/** Which bundle runs: the deploy directory, versions side by side, and roll-back. */
@NullMarked
package org.waypost.plugins.bundle;

import org.jspecify.annotations.NullMarked;
