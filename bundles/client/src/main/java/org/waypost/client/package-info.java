/** The application side of a face. */
@NullMarked
package org.waypost.client;

import org.jspecify.annotations.NullMarked;
