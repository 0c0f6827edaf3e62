/** What is kept in the state directory. */
@NullMarked
package org.waypost.routing.nlsr.state;

import org.jspecify.annotations.NullMarked;
