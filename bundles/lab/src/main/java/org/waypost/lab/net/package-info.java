/** Real routers on emulated links. */
@NullMarked
package org.waypost.lab.net;

import org.jspecify.annotations.NullMarked;
