/** Regular expressions over name components, with bounded work. */
@NullMarked
package org.waypost.security.regex;

import org.jspecify.annotations.NullMarked;
