/** State Vector Sync, version 2. */
@NullMarked
package org.waypost.sync.svs;

import org.jspecify.annotations.NullMarked;
