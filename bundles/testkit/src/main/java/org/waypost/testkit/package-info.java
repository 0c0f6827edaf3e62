/** Routers, links and applications on virtual time. */
@NullMarked
package org.waypost.testkit;

import org.jspecify.annotations.NullMarked;
