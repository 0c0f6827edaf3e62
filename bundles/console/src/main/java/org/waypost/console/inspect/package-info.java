/** Commands that watch the router at work. */
@NullMarked
package org.waypost.console.inspect;

import org.jspecify.annotations.NullMarked;
