/** Keeps what an operator has installed through feature changes and new installations. */
@NullMarked
package org.waypost.plugins.kept;

import org.jspecify.annotations.NullMarked;
