/** The commands that nfdc has. */
@NullMarked
package org.waypost.console.router;

import org.jspecify.annotations.NullMarked;
