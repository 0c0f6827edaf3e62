/** The lru cache policy. */
@NullMarked
package org.waypost.cache.lru;

import org.jspecify.annotations.NullMarked;
