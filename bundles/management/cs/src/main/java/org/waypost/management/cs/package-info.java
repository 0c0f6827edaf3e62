/** The cs management module. */
@NullMarked
package org.waypost.management.cs;

import org.jspecify.annotations.NullMarked;
