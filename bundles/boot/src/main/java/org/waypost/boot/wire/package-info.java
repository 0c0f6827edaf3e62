/** What the launcher and the boot bundle agree on. It uses the JDK alone, as both load it. */
@NullMarked
package org.waypost.boot.wire;

import org.jspecify.annotations.NullMarked;
