/** Keys, certificates and trust schemas. */
@NullMarked
package org.waypost.security;

import org.jspecify.annotations.NullMarked;
