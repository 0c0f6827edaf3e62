/** The priority-fifo cache policy. */
@NullMarked
package org.waypost.cache.priorityfifo;

import org.jspecify.annotations.NullMarked;
