/** Authorizes management requests and hands them to modules. */
@NullMarked
package org.waypost.management.dispatcher;

import org.jspecify.annotations.NullMarked;
