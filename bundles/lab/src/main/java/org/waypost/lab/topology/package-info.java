/** Graphs of routers: read from Mini-NDN's files, or generated. */
@NullMarked
package org.waypost.lab.topology;

import org.jspecify.annotations.NullMarked;
