/**
 * The content store. Packets lie outside the heap and their bookkeeping in arrays of numbers, so a
 * full cache adds nothing to a collector's pause.
 */
@NullMarked
package org.waypost.forwarder.cache;

import org.jspecify.annotations.NullMarked;
