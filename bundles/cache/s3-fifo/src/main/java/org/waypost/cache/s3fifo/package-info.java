/** The s3-fifo cache policy. */
@NullMarked
package org.waypost.cache.s3fifo;

import org.jspecify.annotations.NullMarked;
