/** The fib management module. */
@NullMarked
package org.waypost.management.fib;

import org.jspecify.annotations.NullMarked;
