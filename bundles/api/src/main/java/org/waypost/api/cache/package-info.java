/** Cache replacement policies. */
@NullMarked
package org.waypost.api.cache;

import org.jspecify.annotations.NullMarked;
